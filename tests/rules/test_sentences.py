import pytest

from rules.sentences import sentence
from rules.spec import Definition
from tests.rules.written import at_least

LINK, IMAGE = {"has": "link"}, {"has": "image"}


@pytest.mark.parametrize(
    ("action", "content", "words"),
    [
        ("block", at_least("spam", 0.8, 0.05), "Block posts that look like spam (80% or more; hold from 75%)."),
        ("notify", at_least("hate", 0.8, 0.05), "Hold posts that look hateful (75% or more)."),
        ("publish", at_least("hate", 0.8, 0.05), "Always publish posts that look hateful (80% or more)."),
        ("publish", {"not": at_least("hate", 0.8, 0.05)}, "Always publish posts that do not look hateful (under 75%)."),
        ("notify", {"not": at_least("non_neutral", 1)}, "Hold posts that look neutral."),
        ("block", {"not": {"any": [LINK, IMAGE]}}, "Block posts that have no link and have no image."),
        (
            "block",
            {"all": [{"tag": "sale"}, {"any": [IMAGE, {"domain": "shop.example"}]}]},
            "Block posts that are tagged #sale and (have an image or link to shop.example).",
        ),
    ],
)
def test_a_rule_reads_as_one_sentence(action, content, words):
    assert sentence(Definition(action=action, content=content)) == words


def test_a_site_rule_speaks_of_the_owner():
    rule = Definition(action="flag", content=LINK, creators={"relationships": [{"max_depth": 1, "absent": True}]})
    assert sentence(rule, site=True) == "Flag posts that have a link, from anyone who is not the owner’s contact."
