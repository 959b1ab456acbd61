import pytest

from blacklist.models import Attempt, Ban
from tests.walls.posting import BORDERLINE, KIND, THREAT, alerts, listed, review, seen_by, write
from walls.models import Post

pytestmark = pytest.mark.usefixtures("scripted")


@pytest.mark.parametrize("text", [BORDERLINE, THREAT])
def test_the_owner_approves(owner, friend, stranger, text):
    post = write(friend, text)
    assert review(owner, post, "approve").json()["status"] == "published"
    assert review(owner, post, "approve").status_code == 200
    assert listed(stranger) == [text]
    assert alerts(friend) == ["approved"]
    assert Attempt.objects.get().outcome == "published"


@pytest.mark.parametrize("text", [KIND, BORDERLINE])
def test_the_owner_rejects_or_removes(owner, friend, stranger, text):
    post = write(friend, text)
    assert review(owner, post, "reject").json()["status"] == "blocked"
    assert seen_by(stranger, post) == 404
    assert Attempt.objects.get().outcome == "blocked"


def test_nobody_else_reviews(friend, stranger):
    post = write(friend, BORDERLINE)
    assert (review(friend, post, "approve").status_code, review(stranger, post, "approve").status_code) == (403, 404)


def test_approving_on_a_page_refuses_words_that_the_owner_has_not_seen(api, signed_in, owner, friend):
    post = write(friend, BORDERLINE)
    seen = Post.objects.get().latest.state
    api(friend).patch(f"/posts/{post['id']}", {"text": THREAT})
    response = signed_in(owner).post(f"/posts/{post['id']}/review", {"decision": "approve", "seen": seen})
    assert response.status_code == 409
    assert seen_by(friend, post)["status"] == "blocked"


def test_the_second_of_two_open_pages_is_refused(signed_in, owner, friend):
    post = write(friend, BORDERLINE)
    seen, path = Post.objects.get().latest.state, f"/posts/{post['id']}/review"
    answers = [signed_in(owner).post(path, {"decision": choice, "seen": seen}) for choice in ("reject", "approve")]
    assert [answer.status_code for answer in answers] == [302, 409]


def test_reject_and_ban(signed_in, owner, friend):
    post = write(friend, BORDERLINE)
    response = signed_in(owner).post(f"/posts/{post['id']}/review", {"decision": "ban:7", "next": "//other.example"})
    assert response.url == "/review"
    ban = Ban.objects.active().get(owner=owner, member=friend)
    assert (ban.ends_at - ban.began_at).days == 7


def test_reject_all_spares_what_came_after_the_owner_looked(signed_in, owner, friend):
    write(friend, BORDERLINE)
    write(friend, BORDERLINE)
    newest = signed_in(owner).get("/review").context["newest"]
    write(friend, f"later {BORDERLINE}")
    signed_in(owner).post("/review/reject-all", {"up_to": newest})
    assert listed(owner, "/walls/owner/posts?status=held") == [f"later {BORDERLINE}"]


def test_the_author_or_the_owner_deletes_and_the_attempt_is_remembered(api, owner, friend, stranger):
    first, second = write(friend, KIND), write(friend, THREAT)
    assert api(stranger).delete(f"/posts/{first['id']}").status_code == 403
    assert api(owner).delete(f"/posts/{first['id']}").status_code == 204
    assert api(friend).delete(f"/posts/{second['id']}").status_code == 204
    assert (Post.objects.count(), Attempt.objects.count()) == (0, 2)


def test_a_pile_on_makes_one_notification(signed_in, owner, friend):
    for text in (KIND, BORDERLINE, BORDERLINE, THREAT):
        write(friend, text)
    assert alerts(owner) == ["held", "posted"]
    assert "borderline" not in signed_in(owner).get("/alerts").text
    assert not owner.notifications.filter(is_read=False).exists()
