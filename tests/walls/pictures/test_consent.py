from io import BytesIO

import pytest
from PIL import Image

import ocr.service
from tests.cast import new_member
from tests.ocr.pictures import captioned, photo, saved
from tests.walls.posting import KIND, THREAT, alerts, review, seen_by, upload
from walls.pictures.models import Claim

pytestmark = pytest.mark.usefixtures("scripted")

ORIGINAL = saved(photo(1), "PNG")


@pytest.fixture(autouse=True)
def nothing_to_read(monkeypatch):
    monkeypatch.setattr(ocr.service, "read_image", lambda data: ocr.service.Reading("", frozenset(), True, ""))


@pytest.fixture
def protect(api):
    return lambda member, data=ORIGINAL: api(member).upload("/me/protected-pictures", {"image": upload(data)})


@pytest.fixture
def share(api, workers):
    def share(author, data=ORIGINAL, text=KIND, on="owner"):
        with workers():
            post = api(author).upload(f"/walls/{on}/posts", {"text": text, "image": upload(data)}).json()
        return seen_by(author, post)

    return share


@pytest.fixture
def answer(api):
    def answer(member, allow):
        (request,) = api(member).get("/me/consent-requests").json()["items"]
        assert api(member).put(f"/me/consent-requests/{request['id']}", {"allow": allow}).status_code == 200

    return answer


def test_a_resized_copy_waits_for_permission_that_can_be_withdrawn(protect, share, answer, owner, friend, stranger):
    protect(stranger)
    original = Image.open(BytesIO(ORIGINAL))
    post = share(friend, saved(original.resize((original.width // 2, original.height // 2)), "JPEG"))
    assert (post["status"], alerts(stranger), alerts(owner)) == ("held", ["consent"], [])
    assert review(owner, post, "approve").json()["status"] == "held"
    assert seen_by(stranger, post) == 404
    answer(stranger, allow=True)
    assert seen_by(stranger, post)["status"] == "published"
    answer(stranger, allow=False)
    assert seen_by(friend, post)["status"] == "blocked"


def test_permission_does_not_override_the_wall(protect, share, answer, friend, stranger):
    protect(stranger)
    post = share(friend, text=THREAT)
    answer(stranger, allow=True)
    assert seen_by(friend, post)["status"] == "blocked"


def test_an_edit_does_not_get_round_consent(api, protect, share, friend, stranger):
    protect(stranger)
    post = share(friend)
    assert api(friend).patch(f"/posts/{post['id']}", {"text": "again"}).json()["status"] == "held"


def test_ones_own_picture_and_another_caption_need_no_permission(protect, share, owner, friend):
    mine = saved(captioned(photo(2), "WHEN THE BUS IS LATE"), "PNG")
    protect(owner, mine)
    assert share(owner, mine)["status"] == "published"
    assert share(friend, saved(captioned(photo(2), "ME AFTER ONE COFFEE"), "PNG"))["status"] == "published"


def test_withdrawing_a_claim_releases_what_waited(api, protect, share, friend, stranger):
    claim = protect(stranger).json()
    post = share(friend)
    assert api(friend).delete(f"/me/protected-pictures/{claim['id']}").status_code == 404
    api(stranger).delete(f"/me/protected-pictures/{claim['id']}")
    assert seen_by(friend, post)["status"] == "published"


def test_whoever_posted_it_first_is_the_first_uploader(protect, share, friend, stranger):
    share(friend)
    assert [protect(member).json()["is_disputed"] for member in (stranger, friend)] == [True, False]


def test_an_admin_settles_a_dispute(signed_in, protect, share, friend, stranger):
    protect(stranger)
    later = protect(friend).json()
    post = share(friend)
    assert (later["is_disputed"], post["status"]) == (True, "held")
    admin = signed_in(new_member("admin", is_staff=True, is_superuser=True))
    admin.post("/admin/pictures/claim/", {"action": "uphold", "_selected_action": [later["id"]]})
    assert list(Claim.objects.values_list("member", "is_disputed")) == [(friend.pk, False)]
    assert seen_by(friend, post)["status"] == "published"


def test_a_blank_picture_cannot_be_claimed(protect, owner):
    assert protect(owner, saved(Image.new("RGB", (200, 200), "white"), "PNG")).status_code == 422
