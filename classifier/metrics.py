"""Scores over partly judged labels."""

import numpy as np
from sklearn.metrics import roc_auc_score

from classifier.network import Array

CUT = 0.5


def auc(labels: Array, scores: Array, *, least: int = 1) -> float:
    """ROC AUC over the judged rows. NaN unless there are at least `least` of each answer."""
    judged = ~np.isnan(labels)
    answers = labels[judged] >= CUT
    if min(answers.sum(), (~answers).sum()) < least:
        return float("nan")
    return float(roc_auc_score(answers, scores[judged]))


def aucs(labels: Array, scores: Array, *, least: int = 1) -> Array:
    return np.array([auc(*columns, least=least) for columns in zip(labels.T, scores.T, strict=True)])


def mean(values: Array) -> float:
    """The mean of the values that are not NaN, and NaN if there are none."""
    known = values[~np.isnan(values)]
    return float(known.mean()) if known.size else float("nan")
