"""Labelled texts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from classifier.classes import CLASSES

# `non_neutral` as a label means abusive in some way. Level 1's "non-neutral" also takes in spam and politics.
LABELS = ("non_neutral", *CLASSES)


@dataclass(frozen=True)
class Example:
    """`labels` holds a value in [0, 1] for each of `LABELS` that was judged. One left out is unknown, not 0."""

    text: str
    context: str = ""
    labels: Mapping[str, float] = field(default_factory=dict)
    source: str = ""
    kind: str = ""


def label_matrix(examples: Sequence[Example]) -> NDArray[np.float32]:
    """A row for each example and a column for each of `LABELS`, NaN where unjudged."""
    rows = [[example.labels.get(name, np.nan) for name in LABELS] for example in examples]
    return np.array(rows, dtype=np.float32).reshape(-1, len(LABELS))
