import io
import json
import zipfile

import pytest
from django.urls import reverse

import ocr.service
from people.members import add_member
from people.models import Member
from tests.cast import PASSWORD, new_member
from tests.ocr.pictures import photo, saved
from tests.walls.moderation.flags import flag_of, report, rule
from tests.walls.posting import KIND, upload, write
from walls.moderation.models import Act, Correction, Flag
from walls.pictures.portraits import change_portrait

pytestmark = pytest.mark.usefixtures("scripted")


@pytest.fixture
def busy(friend, owner, moderator, api, workers, settings, tmp_path, monkeypatch):
    """A member with a reported picture post, a profile photo, a protected picture, and a picture on their wall."""
    settings.MEDIA_ROOT = tmp_path
    monkeypatch.setattr(ocr.service, "read_image", lambda data: ocr.service.Reading("", frozenset(), True, ""))
    pictures = (upload(saved(photo(seed), "PNG")) for seed in range(4))
    with workers():
        post = api(friend).upload("/walls/owner/posts", {"text": "My café", "image": next(pictures)}).json()
        api(owner).upload("/walls/friend/posts", {"text": "Not theirs", "image": next(pictures)})
        api(friend).upload("/me/protected-pictures", {"image": next(pictures)})
        change_portrait(member=friend, upload=next(pictures))
    report(owner, post, note="The reporter's secret")
    rule(moderator, flag_of(post), "correct")
    return friend


def stored_files(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_the_page_links_to_everything(friend, signed_in):
    page = signed_in(friend).get(reverse("account")).text
    for name in ("account_email", "account_change_password", "account-export", "account-delete"):
        assert reverse(name) in page


@pytest.mark.parametrize("through", ["page", "api"])
def test_the_export_has_the_members_data_and_pictures_and_no_secrets(busy, signed_in, api, through):
    response = api(busy).get("/me/export") if through == "api" else signed_in(busy).post(reverse("account-export"))
    archive = zipfile.ZipFile(io.BytesIO(response.getvalue()))
    written = archive.read("data.json").decode()
    data = json.loads(written)
    assert {"people", "validation", "walls", "moderation", "rules", "words", "blacklist", "watchlist"} <= set(data)
    assert data["walls"]["posts"][0]["text"] == "My café"
    pictures = set(archive.namelist()) - {"data.json"}
    assert len(pictures) == 3
    assert all(name in written and archive.read(name) for name in pictures)
    assert not any(secret in written for secret in ("reporter's secret", busy.password))


def test_exports_are_limited(friend, api):
    assert [api(friend).get("/me/export").status_code for _ in range(6)] == [200] * 5 + [429]


def test_leaving_takes_every_row_and_file(busy, signed_in, workers, tmp_path):
    client = signed_in(busy)
    assert len(stored_files(tmp_path)) == 10
    with workers():
        assert client.post(reverse("account-delete"), {"password": PASSWORD}).url == reverse("account_login")
    assert stored_files(tmp_path) == []
    assert [*Member.objects.filter(username="friend"), *Flag.objects.all(), *Correction.objects.all()] == []
    assert Act.objects.get().member is None
    assert client.get(reverse("account")).status_code == 302


def test_a_report_stays_without_its_reporter(owner, friend, api):
    report(owner, write(friend, KIND))
    assert api(owner).delete("/me", {"password": PASSWORD}).status_code == 204
    assert Flag.objects.get().grounds.get().member is None


def test_a_wrong_password_deletes_nothing_and_guessing_is_limited(friend, api, signed_in):
    assert "not your password" in signed_in(friend).post(reverse("account-delete"), {"password": "wrong"}).text
    assert [api(friend).delete("/me", {"password": "friend"}).status_code for _ in range(5)] == [422] * 4 + [429]
    assert Member.objects.filter(pk=friend.pk).exists()


def test_a_member_without_a_password_confirms_with_their_name(api):
    client = api(add_member(name="robot"))
    assert [client.delete("/me", {"password": word}).status_code for word in ("", "robot")] == [422, 204]


def test_the_only_admin_cannot_leave(api):
    admin = new_member("admin", is_superuser=True)
    assert api(admin).delete("/me", {"password": PASSWORD}).status_code == 409
    new_member("successor", is_superuser=True)
    assert api(admin).delete("/me", {"password": PASSWORD}).status_code == 204
