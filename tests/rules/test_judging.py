import json
from dataclasses import asdict
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from people.creators.matching import Creator
from people.models import Member
from rules.content import Content
from rules.judging import LiveRule, judge, owner_verdict
from rules.models import Rule
from rules.spec import Definition
from tests.cast import befriend, new_member
from tests.rules.written import at_least, give_rule

UNDER_16 = {"attributes": [{"name": "age", "op": "<", "value": 16}]}


@pytest.fixture
def owner(owner):
    owner.rules.all().delete()
    return owner


def judged(author, owner, block_unknown=False, **memberships):
    return judge(Content(memberships), Creator(author=author, owner=owner), block_unknown=block_unknown)


@pytest.mark.parametrize(
    ("sex", "expected"), [(0.85, "blocked"), (0.8, "blocked"), (0.77, "held"), (0.75, "held"), (0.70, "published")]
)
def test_the_worked_example(owner, friend, stranger, sex, expected):
    further, distrusted = new_member("further"), new_member("distrusted")
    befriend(friend, further, trust=0.2)
    befriend(friend, distrusted, trust=0.19)
    friends = {"relationships": [{"type": "friend", "max_depth": 10, "min_trust": 0.1}]}
    give_rule(owner, "block", at_least("sex", 0.8, 0.05), creators=friends)

    assert [judged(author, owner, sex=sex).verdict for author in (friend, further)] == [expected] * 2
    assert [judged(author, owner, sex=sex).verdict for author in (stranger, distrusted)] == ["published"] * 2


@given(st.lists(st.tuples(st.sampled_from(["block", "notify", "publish"]), st.sampled_from(["no", "maybe", "yes"]))))
def test_the_verdict_depends_on_which_rules_speak_and_never_on_their_order(said):
    saying = {"no": at_least("sex", 0.9), "maybe": at_least("sex", 0.6, 0.2), "yes": at_least("sex", 0.5)}
    rules = [LiveRule(None, "", False, Definition(action=action, content=saying[answer])) for action, answer in said]
    if ("publish", "yes") in said:
        expected = "published"
    elif ("block", "yes") in said:
        expected = "blocked"
    else:
        expected = "held" if {("notify", "yes"), ("notify", "maybe"), ("block", "maybe")} & set(said) else "published"

    creator = Creator(author=Member(pk=1), owner=Member(pk=2))
    for ordered in (rules, rules[::-1]):
        assert owner_verdict(ordered, Content({"sex": 0.5}), creator, block_unknown=False) == expected


@pytest.mark.parametrize(
    ("action", "sex", "block_unknown", "expected"),
    [
        ("block", 0.9, False, "held"),
        ("block", 0.9, True, "blocked"),
        ("block", 0.77, True, "held"),
        ("block", 0.1, True, "published"),
        ("notify", 0.9, True, "held"),
    ],
)
def test_blocking_where_the_only_doubt_is_an_unknown_attribute(owner, friend, action, sex, block_unknown, expected):
    give_rule(owner, action, at_least("sex", 0.8, 0.05), creators=UNDER_16)
    assert judged(friend, owner, block_unknown, sex=sex).verdict == expected


def test_an_owner_cannot_harden_the_sites_doubt(owner, friend):
    give_rule(None, "block", creators=UNDER_16)
    assert judged(friend, owner, block_unknown=True).site == "held"


def test_an_unknown_attribute_earns_no_exception(owner, friend):
    give_rule(owner, "block")
    give_rule(owner, "publish", creators=UNDER_16)
    assert judged(friend, owner, block_unknown=True).verdict == "blocked"


def test_an_exception_sets_aside_only_its_own_side(owner, friend, stranger):
    for side, excepted in ((owner, "friend"), (None, "stranger")):
        give_rule(side, "block")
        give_rule(side, "publish", creators={"members": [excepted]})
    by_friend, by_stranger = judged(friend, owner, hate=1), judged(stranger, owner, hate=1)
    assert (by_friend.owner, by_friend.site, by_friend.flagged) == ("published", "blocked", True)
    assert (by_stranger.owner, by_stranger.site, by_stranger.flagged) == ("blocked", "published", False)


def test_an_owners_post_skips_their_rules_but_not_the_sites(owner):
    give_rule(owner, "block")
    judgement = judged(owner, owner, violence=0.95)
    assert (judgement.verdict, judgement.flagged) == ("published", True)


def test_only_this_walls_rules_in_force_count(owner, friend, stranger):
    give_rule(stranger, "block")
    give_rule(owner, "block", paused=True)
    give_rule(owner, "notify", expires_at=timezone.now() + timedelta(hours=1))
    assert judged(friend, owner).verdict == "held"
    with time_machine.travel(timezone.now() + timedelta(minutes=61)):
        assert judged(friend, owner).verdict == "published"


def test_an_edit_from_anywhere_counts_at_once(owner, friend):
    rule = give_rule(owner, "block", at_least("sex", 0.8))
    assert judged(friend, owner, sex=0.6).verdict == "published"
    Rule.objects.filter(pk=rule.pk).update(content=at_least("sex", 0.5))
    assert judged(friend, owner, sex=0.6).verdict == "blocked"


def test_the_author_is_not_looked_up_unless_the_content_matches(owner, friend, django_assert_num_queries):
    give_rule(owner, "publish", creators={"relationships": [{"type": "family"}]})
    give_rule(owner, "block", at_least("sex", 0.8), creators={"relationships": [{"type": "friend"}]})
    with django_assert_num_queries(1):
        assert judged(friend, owner, sex=0.1).fired == ()


def test_a_fired_rule_is_recorded_as_it_read(owner, friend):
    rule = give_rule(owner, "block", at_least("sex", 0.8, 0.05), name="No smut")
    [fired] = judged(friend, owner, sex=0.77).fired
    assert json.loads(json.dumps(asdict(fired))) == {
        "rule_id": rule.pk,
        "name": "No smut",
        "sentence": "Block posts that look sexual (80% or more; hold from 75%).",
        "action": "block",
        "answer": "maybe",
        "site": False,
        "rule": {"creators": {}, "content": at_least("sex", 0.8, 0.05), "action": "block"},
    }
