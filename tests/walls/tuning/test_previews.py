import pytest
from django.urls import reverse

from blacklist.models import Attempt, Ban
from people.models import Member, Relationship
from tests.cast import befriend, new_member
from tests.people.creators.browserless import submitted
from tests.rules.written import at_least, give_rule
from tests.walls.posting import BORDERLINE, KIND, THREAT, listed, write
from walls.models import Notification, Post

NO_POLITICS = {"action": "block", "content": at_least("political", 0.8, 0.2)}


@pytest.fixture
def further(api, owner, friend):
    """A friend of a friend, who may post."""
    api(owner).patch("/me/wall", {"who_may_post": "members"})
    member = new_member("further")
    befriend(friend, member, trust=0.8)
    return member


@pytest.fixture
def rehearse(api, owner):
    return lambda author, text=KIND: api(owner).post("/me/rules/test", {"author": author, "text": text}).json()


def changes(response):
    return [(each["post"]["text"], each["before"], each["after"]) for each in response.json()["changes"]]


def test_a_trial_lists_what_would_change_and_changes_nothing(api, owner, friend):
    for text in (KIND, "political=0.7", "political=0.9", "political=0.9 hate=0.9"):
        write(friend, text)
    write(owner, "political=1")
    response = api(owner).post("/me/rules/try", NO_POLITICS)
    assert changes(response) == [("political=0.9", "published", "blocked"), ("political=0.7", "published", "held")]
    assert response.json()["examined"] == len(listed(friend)) == 4


def test_an_edit_is_tried_in_place_of_its_rule(api, owner, friend, stranger):
    write(friend, BORDERLINE)
    path = f"/me/rules/try?replaces={owner.rules.get(content__class='violence').pk}"
    looser = {"action": "block", "content": at_least("violence", 0.9)}
    assert changes(api(owner).post(path, looser)) == [(BORDERLINE, "held", "published")]
    assert api(stranger).post(path, looser).status_code == 404


def test_a_trial_knows_that_word_filters_outrank_exceptions(api, owner, friend):
    api(owner).post("/me/word-filters", {"word": "plain"})
    write(friend, THREAT)
    assert changes(api(owner).post("/me/rules/try", {"action": "publish"})) == []


def test_the_builder_tries_a_rule_without_scripts_at_a_fixed_cost(
    signed_in, owner, friend, django_assert_max_num_queries
):
    for _ in range(15):
        write(friend, "<b> political=0.9")
    give_rule(owner, "publish", {"has": "link"})
    rule, client = give_rule(owner, paused=True, **NO_POLITICS), signed_in(owner)
    typed = submitted(client.get(reverse("rules:edit", args=[rule.pk])).text, {"name": "Half done"})
    with django_assert_max_num_queries(16):
        page = client.post(reverse("tuning:try-edit", args=[rule.pk]), typed).text
    assert page.count("&lt;b&gt; political") == 15
    assert submitted(page)["name"] == "Half done"


@pytest.mark.parametrize("text", [KIND, BORDERLINE, THREAT, "a turnip"])
def test_the_test_box_agrees_with_the_pipeline_and_stores_nothing(api, owner, friend, rehearse, text):
    api(owner).post("/me/word-filters", {"word": "turnip"})
    rehearsed = rehearse("friend", text)
    assert not any(model.objects.exists() for model in (Post, Attempt, Notification))
    assert rehearsed["status"] == write(friend, text)["status"]
    assert bool(rehearsed["fired"] or rehearsed["words"]) == (text != KIND)


def test_the_test_box_knows_of_bans_and_makes_none(api, owner, friend, stranger, rehearse):
    api(owner).post("/me/blacklist-rules", {"creators": {"members": ["friend"]}})
    assert rehearse("friend")["status"] == "blocked"
    assert not Ban.objects.exists()
    api(owner).post("/me/bans", {"member": "stranger"})
    banned, admitted = rehearse("stranger")["reasons"]
    assert "is banned" in banned
    assert "does not take posts" in admitted


@pytest.mark.parametrize("condition", [{"min_trust": 0.3}, {"of": "friend", "max_depth": 1, "max_trust": 0.5}])
def test_no_preview_depends_on_the_trust_that_another_has_set(api, owner, further, rehearse, condition):
    write(further, KIND)
    rule = {"action": "block", "creators": {"relationships": [condition]}}
    seen = []
    for trust in (0.1, 0.9):
        Relationship.objects.filter(target=further).update(trust=trust)
        trial = api(owner).post("/me/rules/try", rule).json()
        saved = give_rule(owner, **rule)
        seen.append((trial, rehearse("further")["status"], rehearse("further")["certain"]))
        saved.delete()
    assert seen == [({"examined": 1, "untold": 1, "changes": []}, "held", False)] * 2


def test_the_owners_own_trust_is_no_secret(owner, friend, stranger, rehearse):
    give_rule(owner, creators={"relationships": [{"type": "friend", "min_trust": 0.1}]})
    verdicts = [(each["status"], each["certain"]) for each in map(rehearse, ("friend", "stranger"))]
    assert verdicts == [("blocked", True), ("published", True)]


def test_the_test_box_cannot_look_up_who_is_on_the_watchlist(owner, friend, rehearse):
    Member.objects.filter(pk=friend.pk).update(standing="suspected")
    give_rule(owner, creators={"attributes": [{"name": "standing", "op": "=", "value": "suspected"}]})
    assert not rehearse("friend")["certain"]
    write(friend, KIND)
    assert rehearse("friend")["status"] == "blocked"


@pytest.mark.parametrize(
    ("author", "text", "shown"),
    [("@Friend", THREAT, "look violent"), ("ghost", KIND, "no member named"), ("friend", "x" * 5001, "5,000")],
)
def test_the_test_box_page(signed_in, owner, friend, author, text, shown):
    page = signed_in(owner).post(reverse("tuning:test"), {"author": author, "text": text}).text
    assert shown in page
    assert text in page
