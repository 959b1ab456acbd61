import pydantic
import pytest

from people.creators.truth import Truth
from rules.content import Content, parse_tree
from tests.rules.written import at_least

NO, MAYBE, YES = Truth
SAYING = {NO: at_least("sex", 0.9), MAYBE: at_least("sex", 0.6, 0.2), YES: at_least("sex", 0.5)}


def nested(depth):
    tree = {"has": "link"}
    for _ in range(depth):
        tree = {"not": tree}
    return tree


def test_every_bound_in_hundredths_is_inclusive():
    for least in range(1, 101):
        for tolerance in range(least):
            leaf = parse_tree(at_least("sex", least / 100, tolerance / 100))
            lowest = (least - tolerance) / 100
            assert leaf.answer(Content({"sex": least / 100})) is YES
            assert leaf.answer(Content({"sex": lowest})) is (MAYBE if tolerance else YES)
            assert leaf.answer(Content({"sex": lowest - 1e-6})) is NO


def test_tolerance_defaults_to_none():
    assert parse_tree({"class": "sex", "min": 0.8}).answer(Content({"sex": 0.799})) is NO


@pytest.mark.parametrize("first", Truth)
@pytest.mark.parametrize("second", Truth)
def test_three_valued_logic(first, second):
    post, parts = Content({"sex": 0.5}), [SAYING[first], SAYING[second]]
    assert parse_tree({"all": parts}).answer(post) is min(first, second)
    assert parse_tree({"any": parts}).answer(post) is max(first, second)
    assert parse_tree({"not": parts[0]}).answer(post) is {NO: YES, MAYBE: MAYBE, YES: NO}[first]


@pytest.mark.parametrize(
    ("leaf", "post", "expected"),
    [
        ({"has": "image"}, Content(has_image=True), YES),
        ({"has": "link"}, Content(has_image=True), NO),
        ({"has": "link"}, Content(domains={"a.example"}), YES),
        ({"tag": "#Spoiler"}, Content(tags={"spoiler"}), YES),
        ({"tag": "spoiler"}, Content(tags={"spoilers"}), NO),
        ({"domain": "Shop.Example"}, Content(domains={"shop.example"}), YES),
        ({"domain": "shop.example"}, Content(domains={"a.b.shop.example"}), YES),
        ({"domain": "shop.example"}, Content(domains={"myshop.example", "shop.example.org"}), NO),
        ({"domain": "bücher.example"}, Content(domains={"xn--bcher-kva.example"}), YES),
    ],
)
def test_leaves(leaf, post, expected):
    assert parse_tree(leaf).answer(post) is expected


def test_the_limits_themselves_are_allowed():
    for tree in (nested(8), {"any": [{"all": [{"has": "link"}] * 8}] * 8}):
        assert parse_tree(tree).as_json() == tree


@pytest.mark.parametrize(
    ("tree", "cause"),
    [
        (nested(9), "at most 8 deep"),
        (nested(900), "at most 8 deep"),
        ({"any": [{"has": "link"}] * 65}, "at most 64"),
        ({"all": [{"any": [{"has": "link"}] * 33}] * 2}, "at most 64"),
        ({"any": [{"has": "link"}] * 200_000}, "at most 64"),
        ({}, "exactly one of the keys"),
        ({"not": None}, "exactly one of the keys"),
        ({"has": "link", "tag": "a"}, "exactly one of the keys"),
        ({"all": []}, "at least 1"),
        ({"all": "link"}, "valid list"),
        ({"class": "rude", "min": 0.5}, "The classes are violence"),
        ({"class": "sex"}, "required"),
        ({"class": "sex", "min": 80}, "less than or equal to 1"),
        ({"class": "sex", "min": True}, "valid number"),
        ({"class": "sex", "min": 0.5, "tolerence": 0.1}, "Extra inputs"),
        ({"tag": "two words"}, "one word"),
        ({"domain": "https://shop.example/"}, "nothing before or after"),
    ],
)
def test_a_fault_is_refused_once_and_by_name(tree, cause):
    with pytest.raises(pydantic.ValidationError, match=cause) as refusal:
        parse_tree(tree)
    assert refusal.value.error_count() == 1
