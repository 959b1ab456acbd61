"""Fit other learners, fewer features or fewer rows on one model's features. Figures are AUCs with no gate."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from sklearn.naive_bayes import GaussianNB
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier
from tqdm import tqdm

from classifier.classes import CLASSES
from classifier.evaluation.scores import Figures
from classifier.features import GROUPS
from classifier.metrics import CUT, aucs, mean
from classifier.network import Array
from classifier.training.fitting import new_network

SHARES = (0.4, 0.5, 0.7, 1.0)
# An SVM's time grows with the square of its rows.
COMPARED_ROWS = 12_000
NEIGHBOURS = 25
LEARNERS: dict[str, Callable[[int, int], Any]] = {
    "naive Bayes": lambda rows, seed: GaussianNB(),
    "SVM": lambda rows, seed: SVC(),
    "decision tree": lambda rows, seed: DecisionTreeClassifier(min_samples_leaf=rows // 400 + 1, random_state=seed),
    "k-NN": lambda rows, seed: KNeighborsClassifier(min(NEIGHBOURS, rows // 4 + 1)),
}


@dataclass(frozen=True, eq=False)
class Experiment:
    """Features and labels (a column a class, NaN where unjudged). The training rows are in random order."""

    train: Array
    train_labels: Array
    test: Array
    test_labels: Array
    seed: int

    def learners(self) -> Figures:
        fewer = self._first(COMPARED_ROWS)
        others = {name: fewer._other(learner) for name, learner in tqdm(LEARNERS.items(), desc="Other learners")}
        return {"RBFN": fewer._rbfn(), **others}

    def ablation(self) -> Figures:
        table = {"all features": self._rbfn()}
        for name, group in tqdm(GROUPS.items(), desc="Ablation"):
            train, test = (np.delete(features, group, axis=1) for features in (self.train, self.test))
            table[f"without {name}"] = replace(self, train=train, test=test)._rbfn()
            table[f"{name} alone"] = replace(self, train=self.train[:, group], test=self.test[:, group])._rbfn()
        return table

    def learning_curve(self) -> Figures:
        shares = tqdm(SHARES, desc="Learning curve")
        return {f"{share:.0%}": self._first(round(share * len(self.train)))._rbfn() for share in shares}

    def _first(self, count: int) -> "Experiment":
        return replace(self, train=self.train[:count], train_labels=self.train_labels[:count])

    def _rbfn(self) -> dict[str, float]:
        targets, weights = np.nan_to_num(self.train_labels), 1.0 - np.isnan(self.train_labels)
        network = new_network(self.seed).fit_memberships(self.train, targets, weights)
        return self._figures(network.predict_memberships(self.test))

    def _other(self, learner: Callable[[int, int], Any]) -> dict[str, float]:
        scores = np.zeros(self.test_labels.shape)
        for column, labels in enumerate(self.train_labels.T):
            known, asked = ~np.isnan(labels), ~np.isnan(self.test_labels[:, column])
            if len(set(labels[known] >= CUT)) == 2 and asked.any():
                model = learner(int(known.sum()), self.seed).fit(self.train[known], labels[known] >= CUT)
                rows = self.test[asked]
                is_svm = isinstance(model, SVC)
                scores[asked, column] = model.decision_function(rows) if is_svm else model.predict_proba(rows)[:, 1]
        return self._figures(scores)

    def _figures(self, scores: Array) -> dict[str, float]:
        figures = aucs(self.test_labels, scores)
        return dict(zip(CLASSES, figures.tolist(), strict=True)) | {"mean": mean(figures)}
