import pytest

from people.models import Group, Relationship
from tests.cast import befriend, new_member
from tests.walls.posting import BORDERLINE, KIND, THREAT, listed, review, seen_by, write

pytestmark = pytest.mark.usefixtures("scripted")

AUDIENCES = {
    "members": {"friend", "cousin", "friend_of_friend", "reader", "asker", "stranger"},
    "friends_of_friends": {"friend", "cousin", "friend_of_friend"},
    "friends": {"friend", "cousin"},
    "chosen": {"cousin", "reader"},
    "nobody": set(),
}


@pytest.fixture
def everyone(api, owner, friend, stranger):
    cousin, friend_of_friend, reader, asker = map(new_member, ["cousin", "friend_of_friend", "reader", "asker"])
    befriend(owner, cousin, type="family")
    befriend(friend, friend_of_friend)
    Relationship.objects.create(source=asker, target=owner, type="family")
    Relationship.objects.create(source=owner, target=asker, type="friend")
    Group.objects.create(owner=owner, name="Book club").members.add(reader)
    chosen = {"types": ["family"], "groups": ["book club"]}
    api(owner).patch("/me/wall", {"chosen_to_post": chosen, "chosen_to_read": chosen})
    return [owner, friend, cousin, friend_of_friend, reader, asker, stranger]


@pytest.mark.parametrize("audience", AUDIENCES)
def test_who_may_post(api, owner, everyone, audience):
    assert api(owner).patch("/me/wall", {"who_may_post": audience}).json()["who_may_post"] == audience
    answers = {each.username: api(each).post("/walls/owner/posts", {"text": KIND}).status_code for each in everyone}
    assert answers == {name: 201 if name in {"owner", *AUDIENCES[audience]} else 403 for name in answers}


@pytest.mark.parametrize("audience", AUDIENCES)
def test_who_may_read(api, owner, everyone, audience):
    post = write(owner, KIND)
    api(owner).patch("/me/wall", {"who_may_read": audience})
    readers = {"owner", *AUDIENCES[audience]}
    assert {each.username for each in everyone if seen_by(each, post) != 404} == readers
    assert {each.username for each in everyone if api(each).get("/walls/owner/posts").status_code == 200} == readers


@pytest.mark.parametrize("text", [BORDERLINE, THREAT])
def test_an_unpublished_post_is_for_its_author_and_the_owner(api, owner, friend, stranger, text):
    post = write(friend, text)
    assert seen_by(stranger, post) == 404
    assert "decision" in seen_by(owner, post)
    assert "decision" not in post
    assert not any(character.isdigit() for character in post["reason"])
    assert listed(friend) == listed(owner) == []
    assert api(friend).get(f"/walls/owner/posts?status={post['status']}").status_code == 403


def test_comments_go_with_a_removed_post(api, owner, friend, stranger):
    post = write(owner, KIND)
    comment = api(friend).post(f"/posts/{post['id']}/comments", {"text": "quite"}).json()
    review(owner, post, "reject")
    assert seen_by(stranger, comment) == 404


def test_the_feed_has_published_posts_from_walls_that_the_viewer_may_read(api, owner, friend, stranger):
    write(friend, "on the owner's wall")
    write(friend, BORDERLINE)
    write(friend, "on my own wall", on="friend")
    write(stranger, "far away", on="stranger")
    assert listed(owner, "/me/feed") == ["on my own wall", "on the owner's wall"]
    api(friend).patch("/me/wall", {"who_may_read": "nobody"})
    assert listed(owner, "/me/feed") == ["on the owner's wall"]


def test_paging_is_not_shifted_by_new_posts(api, owner):
    for number in range(3):
        write(owner, str(number))
    first = api(owner).get("/walls/owner/posts?limit=2").json()
    write(owner, "new")
    second = api(owner).client.get(first["next"]).json()
    assert ([post["text"] for post in first["items"] + second["items"]], second["next"]) == (["2", "1", "0"], None)


@pytest.mark.parametrize("body", [{"who_may_post": "anyone"}, {"chosen_to_post": {"groups": ["no such"]}}, {"x": 1}])
def test_a_bad_setting_changes_nothing(api, owner, body):
    before = api(owner).get("/me/wall").json()
    assert api(owner).patch("/me/wall", {"description": "new", **body}).status_code == 422
    assert api(owner).get("/me/wall").json() == before
