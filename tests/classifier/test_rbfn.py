import numpy as np
import pytest
from sklearn.datasets import make_circles
from sklearn.utils.estimator_checks import parametrize_with_checks

from classifier.rbfn import RBFNClassifier


@parametrize_with_checks([RBFNClassifier(10, random_state=0)])
def test_it_is_a_scikit_learn_estimator(estimator, check):
    check(estimator)


def test_it_learns_what_no_line_separates():
    points, rings = make_circles(400, noise=0.05, factor=0.5, random_state=0)
    assert RBFNClassifier(20, random_state=0).fit(points[:300], rings[:300]).score(points[300:], rings[300:]) > 0.97


def test_memberships_are_graded_and_unknown_targets_are_ignored():
    points = np.linspace(0, 1, 200)[:, None]
    targets, weights = np.hstack([0.1 + 0.8 * points, np.full_like(points, 0.3)]), np.ones((200, 2))
    targets[::2, 1], weights[::2, 1] = 1, 0
    network = RBFNClassifier(10, random_state=0).fit_memberships(points, targets, weights)
    assert network.predict_memberships([[0.75]])[0] == pytest.approx([0.7, 0.3], abs=0.03)
