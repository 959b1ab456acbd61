import pytest

from tests.walls.posting import BORDERLINE, KIND, THREAT, listed, review, seen_by, write

pytestmark = pytest.mark.usefixtures("scripted")


@pytest.fixture
def edit(api, friend):
    return lambda post, text: api(friend).patch(f"/posts/{post['id']}", {"text": text})


def test_an_edit_that_passes_replaces_the_text(edit, friend, stranger):
    post = edit(write(friend, KIND), "Better words").json()
    assert (post["text"], post["status"], "edit" in post) == ("Better words", "published", False)
    assert seen_by(stranger, post)["edited_at"]


@pytest.mark.parametrize(("text", "status"), [(BORDERLINE, "held"), (THREAT, "blocked")])
def test_a_published_post_stays_as_it_was_until_its_edit_passes(edit, owner, friend, stranger, text, status):
    post = edit(write(friend, KIND), text).json()
    assert post["edit"] == {"text": text, "status": status}
    assert text not in str(seen_by(stranger, post))
    assert listed(stranger) == listed(owner, f"/walls/owner/posts?status={status}") == [KIND]
    review(owner, post, "approve")
    assert listed(stranger) == [text]


def test_rejecting_an_edit_leaves_the_post_and_rejecting_again_removes_it(edit, owner, friend, stranger):
    post = edit(write(friend, KIND), BORDERLINE).json()
    review(owner, post, "reject")
    assert listed(stranger) == [KIND]
    review(owner, post, "reject")
    assert listed(stranger) == []


def test_a_later_edit_replaces_a_waiting_one(edit, owner, friend):
    post = write(friend, KIND)
    edit(post, BORDERLINE)
    edit(post, "Second thoughts")
    assert listed(owner, "/walls/owner/posts?status=held") == []
    assert listed(owner) == ["Second thoughts"]


def test_a_blocked_post_can_be_mended(edit, friend):
    assert edit(write(friend, THREAT), KIND).json()["status"] == "published"


def test_an_edit_cannot_bring_back_a_removed_post(edit, owner, friend):
    post = write(friend, KIND)
    review(owner, post, "reject")
    assert edit(post, KIND).status_code == 409


def test_an_edit_during_a_ban_does_not_pass(api, edit, owner, friend):
    post = write(friend, KIND)
    api(owner).post("/me/bans", {"member": "friend"})
    assert edit(post, "Other words").json()["text"] == KIND


def test_only_the_author_edits(api, owner, friend, stranger):
    post = write(friend, KIND)
    assert {api(other).patch(f"/posts/{post['id']}", {"text": "x"}).status_code for other in (owner, stranger)} == {403}
