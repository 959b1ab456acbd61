"""The two-level model."""

from dataclasses import dataclass

import numpy as np

from classifier.classes import CLASSES, Classification
from classifier.features import Features
from classifier.network import Array, Network
from classifier.words.characters import simplify


@dataclass(frozen=True, eq=False)
class Levels:
    """Level 1 calls a passage non-neutral from a membership of `cut`. Level 2 then grades it in each class."""

    first: Network
    second: Network
    cut: float

    def non_neutral(self, features: Array) -> Array:
        return np.asarray(self.first.memberships(features)[:, 0] >= self.cut)

    def memberships(self, features: Array) -> Array:
        """A row for each row of features and a column for each class, all 0 where level 1 says neutral."""
        memberships = np.zeros((len(features), len(CLASSES)))
        if (passed := self.non_neutral(features)).any():
            memberships[passed] = self.second.memberships(features[passed])
        return memberships

    def of_text(self, passages: Array) -> Array:
        """A text's memberships: the highest among its passages."""
        return np.asarray(self.memberships(passages).max(axis=0))


@dataclass(frozen=True, eq=False)
class Memory:
    """What learning from corrections needs of the training data, as features without their texts.

    `rehearsal_targets` are both levels' answers when first trained, level 1's in the first column. `check_labels`
    has a column for each class, NaN where unjudged.
    """

    rehearsal: Array
    rehearsal_targets: Array
    check: Array
    check_labels: Array


@dataclass(frozen=True, eq=False)
class Model:
    """`version` is empty until the model is saved."""

    features: Features
    levels: Levels
    memory: Memory
    version: str = ""

    def classify(self, text: str, context: str = "") -> Classification:
        passages, properties = self.features.of(text, context)
        blank = not simplify(text).strip()
        memberships = np.zeros(len(CLASSES)) if blank else self.levels.of_text(passages)
        return Classification(
            neutral=not memberships.any(),
            classes={name: round(value, 4) for name, value in zip(CLASSES, memberships.tolist(), strict=True)},
            obscenity=round(properties.obscenity, 4),
        )
