"""Learn from moderators' corrections, without PyTorch or the corpus.

The output layers are fitted again on the corrections together with the model's memory: features of training rows,
with the answers that it first gave them. Rehearsing those keeps what it knew. Pass all the corrections each time.
"""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from classifier import versions
from classifier.classes import CLASSES
from classifier.examples import Example, label_matrix
from classifier.metrics import CUT, aucs, mean
from classifier.model import Levels, Model
from classifier.network import Array
from classifier.rbfn import refit_outputs

FEWEST_CORRECTIONS = 10
HELD_BACK_ONE_IN = 5
CORRECTION_WEIGHT = 3.0
# However many corrections there are, they weigh no more than this share of the memory.
LARGEST_SHARE = 0.25
PENALTY = 0.01
TOLERATED_AUC_LOSS = 0.005


class TooFewCorrections(ValueError):
    pass


@dataclass(frozen=True)
class Correction:
    """`labels` gives 0 or 1 for each class that the moderator judged. A harmless post has 0 for every class."""

    text: str
    labels: Mapping[str, float]
    context: str = ""

    def __post_init__(self) -> None:
        if not self.labels or not all(name in CLASSES and 0 <= value <= 1 for name, value in self.labels.items()):
            raise ValueError(f"A correction needs labels from 0 to 1 among {', '.join(CLASSES)}.")

    @property
    def held_back(self) -> bool:
        """Follows from the text, so a correction that one candidate learned from never judges another."""
        return zlib.crc32(ascii(self.text).encode()) % HELD_BACK_ONE_IN == 0


@dataclass(frozen=True)
class Scores:
    """A model on the held-back corrections (None if there are none), and its mean AUC on the fixed check set."""

    corrections_right: float | None
    corrections_error: float | None
    check_auc: float | None


@dataclass(frozen=True)
class Comparison:
    learned_from: int
    held_back: int
    live: Scores
    candidate: Scores

    @property
    def recommended(self) -> bool:
        """Whether the candidate is nearer the held-back corrections and has not lost ground on the check set."""
        live, candidate = self.live, self.candidate
        nearer = (candidate.corrections_error or 0) < (live.corrections_error or 0)
        return nearer and (live.check_auc or 0) - (candidate.check_auc or 0) < TOLERATED_AUC_LOSS

    def as_dict(self) -> dict[str, Any]:
        return asdict(self) | {"recommended": self.recommended}


def propose(corrections: Sequence[Correction]) -> tuple[str, Comparison]:
    """Refit the live model and save the candidate without promoting it. Returns its name and how the two compare."""
    if len(corrections) < FEWEST_CORRECTIONS:
        raise TooFewCorrections(f"Learning needs {FEWEST_CORRECTIONS} corrections, and there are {len(corrections)}.")
    live = versions.load(versions.live_name())
    lessons = [correction for correction in corrections if not correction.held_back]
    held_back = [correction for correction in corrections if correction.held_back]
    candidate = refit(live, lessons)
    comparison = Comparison(len(lessons), len(held_back), score(live, held_back), score(candidate, held_back))
    return versions.save(candidate, note=f"Refitted from {live.version} on {len(lessons)} corrections"), comparison


def refit(model: Model, corrections: Sequence[Correction]) -> Model:
    features, labels = _table(model, corrections)
    judged, targets = ~np.isnan(labels), np.nan_to_num(labels)
    non_neutral = targets.max(axis=1, keepdims=True)
    # One class ruled out does not make a text neutral.
    settled = (non_neutral >= CUT) | judged.all(axis=1, keepdims=True)
    memory = model.memory
    weight = min(CORRECTION_WEIGHT, LARGEST_SHARE * len(memory.rehearsal) / max(len(corrections), 1))
    features = np.vstack([memory.rehearsal, features])
    targets = np.vstack([memory.rehearsal_targets, np.hstack([non_neutral, targets])])
    weights = np.vstack([np.ones_like(memory.rehearsal_targets), weight * np.hstack([settled, judged])])
    first = refit_outputs(model.levels.first, features, targets[:, :1], weights[:, :1], alpha=PENALTY)
    second = refit_outputs(model.levels.second, features, targets[:, 1:], weights[:, 1:], alpha=PENALTY)
    return replace(model, levels=Levels(first, second, model.levels.cut), version="")


def score(model: Model, corrections: Sequence[Correction]) -> Scores:
    """A correction is right when every class that it judges falls on its side of 0.5. The error is a Brier score."""
    check_auc = mean(aucs(model.memory.check_labels, model.levels.memberships(model.memory.check)))
    features, labels = _table(model, corrections)
    memberships = model.levels.memberships(features)
    wrong = ((memberships >= CUT) != (labels >= CUT)) & ~np.isnan(labels)
    figures = (mean(1.0 - wrong.any(axis=1)), mean(np.square(memberships - labels)), check_auc)
    return Scores(*(None if np.isnan(figure) else round(figure, 5) for figure in figures))


def _table(model: Model, corrections: Sequence[Correction]) -> tuple[Array, Array]:
    examples = [Example(each.text, each.context, each.labels) for each in corrections]
    return model.features.matrix(examples), label_matrix(examples)[:, 1:]
