import pytest

from people.models import Relationship
from people.relationships import relate
from people.suggested_trust import suggested_trust
from tests.cast import befriend, new_member


@pytest.fixture
def newcomers(owner):
    """One who has the friends of somebody whom the owner trusts, and one those of somebody whom they do not."""
    newcomers = []
    for circle, trust in [("choir", 0.9), ("pub", 0.1)]:
        known, newcomer, shared = (new_member(f"{circle}-{role}") for role in ("known", "new", "shared"))
        befriend(owner, known)
        relate(member=owner, other=known, type="friend", trust=trust)
        befriend(known, shared)
        befriend(newcomer, shared)
        befriend(newcomer, owner)
        newcomers.append(newcomer)
    return newcomers


def test_with_nothing_to_go_on_it_is_the_default(owner, stranger):
    assert suggested_trust(owner=owner, member=stranger) == 0.5


def test_it_follows_how_the_owner_rated_people_with_the_same_friends(owner, newcomers):
    from_choir, from_pub = (suggested_trust(owner=owner, member=member) for member in newcomers)
    assert from_pub < 0.2 < 0.8 < from_choir


def test_it_follows_conduct_and_stays_in_range(owner, newcomers):
    from_choir, from_pub = newcomers
    before = suggested_trust(owner=owner, member=from_choir)
    from_choir.reputation = from_pub.reputation = 0.0
    assert suggested_trust(owner=owner, member=from_choir) < before
    assert suggested_trust(owner=owner, member=from_pub) == 0


@pytest.mark.parametrize("trust", [0, 1])
def test_it_does_not_depend_on_anybody_elses_trust(owner, newcomers, trust):
    before = [suggested_trust(owner=owner, member=member) for member in newcomers]
    Relationship.objects.exclude(source=owner).update(trust=trust, rated=True)
    assert [suggested_trust(owner=owner, member=member) for member in newcomers] == before


def test_it_is_offered_and_never_applied(owner, newcomers, api, signed_in):
    assert api(owner).get("/members/choir-new/suggested-trust").json() == {"suggested_trust": 0.89}
    assert "Use 89%" in signed_in(owner).get("/people/with/choir-new").text
    assert "We suggest" not in signed_in(owner).get("/people/with/choir-known").text
    assert owner.edges_out.get(target=newcomers[0]).trust == 0.5
