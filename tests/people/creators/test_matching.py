from datetime import date

import pytest
import time_machine

from people.creators.matching import Creator
from people.creators.spec import Creators
from people.creators.truth import Truth
from tests.cast import befriend, new_member

NO, MAYBE, YES = Truth


def answer(author, owner, **spec):
    return Creator(author=author, owner=owner).matches(Creators.model_validate(spec))


def attribute(name, op, value):
    return {"name": name, "op": op, "value": value}


def test_an_empty_specification_is_everyone_and_asks_nothing(owner, stranger, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert answer(stranger, owner) is YES


@time_machine.travel("2026-06-01")
@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        (("age", "<", 16), YES),
        (("age", "<", 15), NO),
        (("age", "<=", 15), YES),
        (("age", ">", 15), NO),
        (("age", ">=", 15), YES),
        (("age", "in", [14, 15]), YES),
        (("city", "=", "GIESSEN"), YES),
        (("city", "!=", "gießen"), NO),
        (("city", "in", ["Leeds", "York"]), NO),
        (("verified", "=", False), YES),
        (("reputation", "<=", 0.3), YES),
        (("standing", "=", "Normal"), YES),
        (("school", "=", "Hill"), MAYBE),
        (("school", "!=", "Hill"), MAYBE),
        (("religion", "=", "none"), MAYBE),
        (("religion", "=", "other"), MAYBE),
    ],
)
def test_attributes_compare_and_the_empty_or_hidden_are_unknown(owner, condition, expected):
    shown = {"age": "everyone", "city": "everyone", "school": "everyone", "religion": "nobody"}
    author = new_member(
        "kim", born=date(2011, 6, 1), city="Gießen", religion="none", reputation=0.1 + 0.2, visibility=shown
    )
    assert answer(author, owner, attributes=[attribute(*condition)]) is expected


def test_a_no_outweighs_an_unknown(owner, stranger, friend):
    assert answer(stranger, owner, attributes=[attribute("age", "<", 16)], members=["friend"]) is NO


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ({"type": "friend"}, YES),
        ({"type": "family"}, NO),
        ({}, YES),
        ({"type": "friend", "max_depth": 1}, NO),
        ({"type": "friend", "max_depth": 1, "absent": True}, YES),
        ({"type": "friend", "min_depth": 2, "max_depth": 2}, YES),
        ({"type": "friend", "min_depth": 3}, NO),
        ({"type": "friend", "min_trust": 0.07, "max_trust": 0.07}, YES),
        ({"type": "friend", "min_trust": 0.08}, NO),
        ({"type": "friend", "max_trust": 0.06}, NO),
        ({"type": "friend", "of": "Middle", "max_depth": 1}, YES),
        ({"type": "friend", "of": "departed"}, NO),
    ],
)
def test_relationships(owner, stranger, condition, expected):
    middle = new_member("middle")
    befriend(owner, middle, trust=0.7)
    befriend(middle, stranger, trust=0.1)
    assert answer(stranger, owner, relationships=[condition]) is expected


def test_members_and_groups_must_both_hold(owner, friend, stranger):
    owner.own_groups.create(name="Book Club").members.add(friend)
    stranger.own_groups.create(name="chess").members.add(friend)
    assert answer(friend, owner, groups=["chess", "book club"], members=["FRIEND", "stranger"]) is YES
    assert answer(stranger, owner, groups=["book club"], members=["stranger"]) is NO
    assert answer(friend, owner, groups=["chess"]) is NO


def test_nothing_is_looked_up_twice(owner, friend, django_assert_num_queries):
    friend.city = "Leeds"
    spec = Creators.model_validate({"attributes": [attribute("city", "=", "Leeds")], "groups": ["chess"]})
    creator = Creator(author=friend, owner=owner)
    creator.matches(spec)
    with django_assert_num_queries(0):
        assert creator.matches(spec) is NO
