"""The radial basis function network, as a scikit-learn estimator."""

from dataclasses import replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.cluster import KMeans
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted, validate_data

from classifier.network import Array, Network, logistic

CLUSTERED_ROWS = 20_000
NEWTON_STEPS = 30


class RBFNClassifier(ClassifierMixin, BaseEstimator):
    """Gaussian units on k-means centres, and an output layer fitted by penalised maximum likelihood.

    `width` is each unit's radius as a multiple of the rows' spread, and `alpha` is the L2 penalty. `fit` learns
    exclusive classes; `fit_memberships` learns independent, partly known ones. Either leaves `network_`.
    """

    def __init__(
        self, n_centres: int = 200, *, width: float = 1.0, alpha: float = 0.01, random_state: int | None = None
    ) -> None:
        self.n_centres = n_centres
        self.width = width
        self.alpha = alpha
        self.random_state = random_state

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        features, labels = validate_data(self, X, y)
        check_classification_targets(labels)
        self.classes_, codes = np.unique(labels, return_inverse=True)
        targets = np.eye(len(self.classes_))[codes]
        self.network_ = self._fit(features, targets, np.ones_like(targets))
        return self

    def fit_memberships(self, X: ArrayLike, targets: Array, weights: Array) -> Self:
        """`targets` in [0, 1] and `weights` have a column for each output. A weight of 0 marks an unknown target."""
        self.classes_ = np.arange(targets.shape[1])
        self.network_ = self._fit(validate_data(self, X), targets, weights)
        return self

    def predict_memberships(self, X: ArrayLike) -> Array:
        check_is_fitted(self)
        return self.network_.memberships(validate_data(self, X, reset=False))

    def predict_proba(self, X: ArrayLike) -> Array:
        memberships = self.predict_memberships(X) + np.finfo(float).tiny
        return np.asarray(memberships / memberships.sum(axis=1, keepdims=True))

    def predict(self, X: ArrayLike) -> Array:
        likeliest = self.predict_proba(X).argmax(axis=1)
        return np.asarray(self.classes_[likeliest])

    def _fit(self, features: Array, targets: Array, weights: Array) -> Network:
        features = features.astype(np.float64)
        sample = np.unique(features[:: len(features) // CLUSTERED_ROWS + 1], axis=0)
        count = min(self.n_centres, len(sample))
        centres = KMeans(count, n_init=1, max_iter=30, random_state=self.random_state).fit(sample).cluster_centers_
        spread = np.sqrt(features.var(axis=0).sum()) or 1.0
        outputs = targets.shape[1]
        blank = Network(centres, np.full(count, self.width * spread), np.zeros((count, outputs)), np.zeros(outputs))
        return refit_outputs(blank, features, targets, weights, alpha=self.alpha)


def refit_outputs(network: Network, features: Array, targets: Array, weights: Array, *, alpha: float) -> Network:
    """Fit the output layer again on the same hidden layer, penalising its distance from where it stands."""
    hidden = np.column_stack([network.activations(features.astype(np.float64)), np.ones(len(features))])
    layer = np.vstack([network.weights, network.bias])
    for output in range(layer.shape[1]):
        known = weights[:, output] > 0
        layer[:, output] = _newton(
            hidden[known], targets[known, output], weights[known, output], layer[:, output], alpha
        )
    return replace(network, weights=layer[:-1], bias=layer[-1])


def _newton(hidden: Array, targets: Array, weights: Array, start: Array, alpha: float) -> Array:
    """Logistic regression on graded targets, which scikit-learn's own does not take."""

    def loss(layer: Array) -> Any:
        odds = hidden @ layer
        return weights @ (np.logaddexp(0, odds) - targets * odds) + alpha / 2 * np.square(layer - start).sum()

    layer = start
    for _ in range(NEWTON_STEPS):
        predicted = logistic(hidden @ layer)
        gradient = hidden.T @ (weights * (predicted - targets)) + alpha * (layer - start)
        scaled = hidden * np.sqrt(weights * predicted * (1 - predicted))[:, None]
        step = np.linalg.solve(scaled.T @ scaled + alpha * np.eye(len(layer)), gradient)
        if gradient @ step < 1e-4:
            break
        before = loss(layer)
        while loss(layer - step) > before:
            step /= 2
        layer = layer - step
    return layer
