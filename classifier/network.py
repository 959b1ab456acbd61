"""A fitted radial basis function network as plain arrays. `classifier.rbfn` fits one; using it needs only NumPy."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Network:
    """One hidden layer of Gaussian units around `centres`, and a linear output layer in log-odds."""

    centres: Array
    widths: Array
    weights: Array
    bias: Array

    def activations(self, features: Array) -> Array:
        distances = np.square(features).sum(axis=1, keepdims=True) - 2 * features @ self.centres.T + self._lengths
        return np.asarray(np.exp(distances * self._sharpness))

    def log_odds(self, features: Array) -> Array:
        return np.asarray(self.activations(features.astype(np.float64)) @ self.weights + self.bias)

    def memberships(self, features: Array) -> Array:
        return logistic(self.log_odds(features))

    @cached_property
    def _lengths(self) -> Array:
        return np.asarray(np.square(self.centres).sum(axis=1))

    @cached_property
    def _sharpness(self) -> Array:
        return -0.5 / np.square(self.widths)


def logistic(log_odds: Array) -> Array:
    return np.asarray(0.5 + 0.5 * np.tanh(log_odds / 2))
