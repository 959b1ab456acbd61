"""How well a model's answers match the labels, end to end: every passage read, level 1's gate included."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np
from sklearn.metrics import cohen_kappa_score, precision_recall_fscore_support
from tqdm import tqdm

from classifier.classes import ABUSE_CLASSES, CLASSES
from classifier.examples import Example
from classifier.metrics import CUT, auc, mean
from classifier.model import Model
from classifier.network import Array
from classifier.training.targets import implied_labels

# A table's rows by name, each with its figures by name.
Figures = dict[str, dict[str, Any]]
BANDS = (0.0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.01)
FEWEST_IN_A_BAND = 10


@dataclass(frozen=True, eq=False)
class Answers:
    """`labels` has a column for each of `LABELS`; `memberships` and `ungated` have one for each class."""

    labels: Array
    first_level: Array
    memberships: Array
    ungated: Array
    sources: Array

    @classmethod
    def of(cls, model: Model, examples: Sequence[Example]) -> Self:
        levels, first, gated, ungated = model.levels, [], [], []
        for example in tqdm(examples, desc="Classifying", mininterval=2):
            passages, _ = model.features.of(example.text, example.context)
            first.append(levels.first.memberships(passages).max())
            gated.append(levels.of_text(passages))
            ungated.append(levels.second.memberships(passages).max(axis=0))
        sources = [example.source for example in examples]
        return cls(implied_labels(examples), *map(np.array, (first, gated, ungated, sources)))

    def where(self, chosen: Array) -> Self:
        return type(self)(**{name: array[chosen] for name, array in vars(self).items()})

    @property
    def abuse(self) -> Array:
        return np.asarray(self.memberships[:, : len(ABUSE_CLASSES)].max(axis=1))


def first_level(answers: Answers, cut: float) -> Figures:
    """A text counts as neutral when none of its labels reaches 0.5, however few of them were judged."""
    judged = answers.where(np.isfinite(answers.labels).sum(axis=1) > 0)
    truth = np.nanmax(judged.labels, axis=1) >= CUT
    table = {}
    for name, at in ((f"the model's cut, {cut}", cut), (f"a cut of {CUT}", CUT)):
        said = judged.first_level >= at
        kappa = cohen_kappa_score(truth, said) if len(set(truth)) > 1 else np.nan
        table[name] = {"accuracy": mean(said == truth), "kappa": kappa, "recall": mean(said[truth])}
    return table


def classes(answers: Answers) -> Figures:
    table = {}
    for column, name in enumerate(CLASSES):
        labels, memberships = answers.labels[:, column + 1], answers.memberships[:, column]
        if not (judged := ~np.isnan(labels)).any():
            continue
        truth, said = labels[judged] >= CUT, memberships[judged] >= CUT
        precision, recall, f1, _ = precision_recall_fscore_support(truth, said, average="binary", zero_division=np.nan)
        gated = auc(labels, memberships)
        table[name] = {
            "rows": int(judged.sum()),
            "positives": int(truth.sum()),
            "precision": precision,
            "recall": recall,
            "F1": f1,
            "AUC": gated,
            "AUC lost to the gate": auc(labels, answers.ungated[:, column]) - gated,
        }
    return table


def sources(answers: Answers) -> Figures:
    """Each source's AUC in each class, and for "abusive in some way" by the highest abuse membership."""
    table = {}
    for source in np.unique(answers.sources):
        own = answers.where(answers.sources == source)
        scores = zip(("abusive", *CLASSES), own.labels.T, (own.abuse, *own.memberships.T), strict=True)
        table[str(source)] = {"rows": len(own.labels)} | {name: auc(*pair, least=10) for name, *pair in scores}
    return table


def calibration(answers: Answers) -> Figures:
    """The mean label among the texts whose membership lies in each band."""
    table: Figures = {name: {} for name in CLASSES}
    for name, labels, memberships in zip(CLASSES, answers.labels.T[1:], answers.memberships.T, strict=True):
        for low, high in pairwise(BANDS):
            inside = labels[(memberships >= low) & (memberships < high) & ~np.isnan(labels)]
            table[name][f"{low}-{min(high, 1.0)}"] = mean(inside) if len(inside) >= FEWEST_IN_A_BAND else np.nan
    return table
