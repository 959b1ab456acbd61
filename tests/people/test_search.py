import pytest

from people.search import people_you_may_know
from tests.cast import befriend, new_member


@pytest.fixture
def search(api):
    return lambda viewer, query: [row["name"] for row in api(viewer).get("/members", {"q": query}).json()["items"]]


@pytest.mark.parametrize("query", ["zoe", "@ZOE", "müller", "MÜLLER zo"])
def test_a_name_is_found_in_any_case(owner, search, query):
    new_member("zoe", display_name="Zoë Müller")
    assert search(owner, query) == ["zoe"]


@pytest.mark.parametrize("query", ["%", "_", "é(", "example.org"])
def test_a_query_is_plain_text_and_never_finds_an_address(owner, search, query):
    assert search(owner, query) == []


@pytest.mark.parametrize(
    ("visibility", "finders"),
    [
        ({"city": "everyone"}, ["owner", "stranger"]),
        ({"city": "friends"}, ["owner"]),
        ({"school": "everyone"}, ["owner"]),
        ({"city": "nobody"}, []),
    ],
)
def test_an_attribute_finds_a_member_only_for_those_who_may_see_it(owner, stranger, search, visibility, finders):
    befriend(owner, new_member("zoe", city="Leeds", visibility=visibility))
    assert [viewer.username for viewer in (owner, stranger) if search(viewer, "leeds")] == finders


def test_unconfirmed_and_inactive_members_are_not_listed(owner, search):
    new_member("zoe1", email_confirmed=False)
    new_member("zoe2", is_active=False)
    assert search(owner, "zoe") == []


def test_the_exact_name_comes_first_on_the_page(owner, signed_in):
    new_member("ann")
    new_member("aann")
    rows = signed_in(owner).get("/people/search?q=Ann").context["rows"]
    assert [row["member"].username for row in rows] == ["ann", "aann"]


def test_friends_of_friends_are_suggested_before_newcomers(owner, friend):
    befriend(friend, acquaintance := new_member("acquaintance"))
    befriend(friend, acquaintance, type="family")
    newcomer = new_member("newcomer")
    assert people_you_may_know(viewer=owner) == [(acquaintance, 1), (newcomer, 0)]
