import pydantic
import pytest
from django.core.exceptions import ValidationError

from people.creators.sentences import describe
from people.creators.spec import Creators, check_names


def attribute(name, op, value):
    return {"attributes": [{"name": name, "op": op, "value": value}]}


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ({"member": ["kim"]}, "Extra inputs"),
        (attribute("height", "=", 2), "'age'"),
        (attribute("age", "~", 2), "'in'"),
        (attribute("age", "<", "sixteen"), "a number"),
        (attribute("age", "<", True), "a number"),
        (attribute("age", "<", 10**400), "a number"),
        (attribute("age", "in", 16), "takes a list"),
        (attribute("age", "=", [16]), "takes a list"),
        (attribute("city", "in", []), "1 to 100"),
        (attribute("city", "=", 5), "a text"),
        (attribute("city", "=", None), "a text"),
        (attribute("verified", "=", "yes"), "true or false"),
        (attribute("standing", "<", "normal"), "no order"),
        (attribute("standing", "=", "tall"), "suspected"),
        ({"relationships": [{"type": "enemy"}]}, "'friend'"),
        ({"relationships": [{"max_depth": 11}]}, "10"),
        ({"relationships": [{"min_depth": 3, "max_depth": 2}]}, "least depth"),
        ({"relationships": [{"min_trust": 0.6, "max_trust": 0.5}]}, "least trust"),
        ({"relationships": [{}] * 100_000}, "at most 8"),
    ],
)
def test_a_fault_is_refused_by_name(written, cause):
    with pytest.raises(pydantic.ValidationError, match=cause):
        Creators.model_validate(written)


def test_names_must_exist(owner, friend):
    owner.own_groups.create(name="Chess")
    check_names(Creators(members=["Friend"], groups=["chess"]), owner=owner)
    for spec, whose, cause in [
        ({"members": ["nobody"]}, owner, "no member called “nobody”"),
        ({"relationships": [{"of": "nobody"}]}, owner, "no member called “nobody”"),
        ({"groups": ["chess"]}, friend, "no group called “chess”"),
        ({"groups": ["chess"]}, None, "site rule cannot name a group"),
    ]:
        with pytest.raises(ValidationError, match=cause):
            check_names(Creators.model_validate(spec), owner=whose)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ({}, "anyone"),
        ({"members": ["ann", "bo"]}, "ann or bo"),
        (attribute("verified", "!=", True), "anyone whose profile is not verified"),
        (attribute("city", "in", ["Leeds", "York"]), "anyone whose city is Leeds or York"),
        (
            attribute("age", "<", 16) | {"relationships": [{"type": "friend", "max_depth": 1, "absent": True}]},
            "anyone whose age is under 16 and who is not my friend",
        ),
        (
            {"relationships": [{"of": "ann", "type": "family", "max_depth": 2, "min_trust": 0.1}]},
            "anyone who is ann’s relative within 2 steps with trust of at least 10%",
        ),
    ],
)
def test_it_reads_as_plain_english(written, words):
    assert describe(Creators.model_validate(written)) == words
