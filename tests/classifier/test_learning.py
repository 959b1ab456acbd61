from itertools import product

import pytest

from classifier import learning, service, versions
from classifier.classes import CLASSES
from classifier.learning import Correction

HARMLESS = dict.fromkeys(CLASSES, 0)
# A club whose moderators count selling as spam.
SELLING = [
    Correction(f"{verb} my {thing}, {price} pounds, message me", HARMLESS | {"spam": 1})
    for verb, thing, price in product(
        ("Selling", "Who wants"), ("bike", "sofa", "boots", "desk", "tent"), range(10, 60, 9)
    )
]


def test_corrections_give_a_better_candidate_that_forgets_nothing_and_is_not_live(shipped):
    name, comparison = learning.propose(SELLING)
    assert comparison.held_back > 0
    assert comparison.learned_from + comparison.held_back == len(SELLING)
    assert comparison.candidate.corrections_error < comparison.live.corrections_error / 2
    assert comparison.as_dict()["recommended"]
    assert service.model_version() == shipped.version
    candidate = versions.load(name)
    assert candidate.classify("I will break your legs").classes["violence"] > 0.8
    assert candidate.classify("Happy birthday!").neutral


def test_corrections_that_wreck_a_class_are_not_recommended(shipped):
    live = learning.Scores(corrections_right=0.2, corrections_error=0.3, check_auc=0.95)
    wrecked = learning.Scores(corrections_right=0.9, corrections_error=0.1, check_auc=0.94)
    assert not learning.Comparison(80, 20, live, wrecked).recommended


def test_too_few_corrections_are_refused():
    with pytest.raises(learning.TooFewCorrections):
        learning.propose(SELLING[:3])


@pytest.mark.parametrize("labels", [{}, {"rude": 1}, {"spam": 2}])
def test_a_correction_needs_real_labels(labels):
    with pytest.raises(ValueError, match="needs labels"):
        Correction("hello", labels)
