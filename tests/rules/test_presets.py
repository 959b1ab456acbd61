import pytest

from people.creators.matching import Creator
from rules.content import Content
from rules.judging import judge
from rules.models import Rule
from rules.presets import SITE_DEFAULTS, apply_preset, install_site_defaults


@pytest.mark.parametrize(
    ("preset", "post", "expected"),
    [
        ("balanced", Content({"violence": 0.8}), "blocked"),
        ("balanced", Content({"hate": 0.5}), "held"),
        ("balanced", Content({"sex": 0.49}), "published"),
        ("balanced", Content({"offensive": 0.89}), "held"),
        ("balanced", Content({"offensive": 0.9}), "blocked"),
        ("balanced", Content({"spam": 1}), "held"),
        ("balanced", Content(tags={"explicit"}), "held"),
        ("balanced", Content({"vulgar": 1, "obscenity": 1, "political": 1, "non_neutral": 1}), "published"),
        ("relaxed", Content({"offensive": 1, "violence": 0.7}), "published"),
        ("strict", Content({"offensive": 0.7}), "blocked"),
        ("child-safe", Content({"vulgar": 0.5}), "blocked"),
        ("child-safe", Content(has_image=True), "held"),
        ("no-politics", Content({"political": 0.7}), "blocked"),
    ],
)
def test_what_the_presets_do(owner, stranger, preset, post, expected):
    apply_preset(owner=owner, preset=preset)
    assert judge(post, Creator(author=stranger, owner=owner)).verdict == expected


def test_the_site_defaults_only_flag_and_stay_deleted(db):
    site_rules = Rule.objects.filter(owner=None)
    assert [rule.action for rule in site_rules] == ["flag"] * len(SITE_DEFAULTS)
    site_rules.delete()
    install_site_defaults()
    assert not site_rules.exists()
