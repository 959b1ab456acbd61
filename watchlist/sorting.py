"""The support vector machines that sort members by their usage patterns. Only the worker imports this module."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
from sklearn.svm import SVC, OneClassSVM

from people.models import Standing
from watchlist.patterns import Pattern

FEWEST_MEMBERS = 50
FEWEST_CONFIRMED = 20
SIGNS = tuple(Pattern().signs())
CORE = 0.85  # The share of members from whom the one-class machine learns what is usual.
GAMMA = 0.1
UNUSUAL = 0.8  # Of the score at the edge of the core.
NOTICEABLE = 1.0
HIGHEST = 5.0


@dataclass(frozen=True)
class Opinion:
    standing: Standing = Standing.NORMAL
    reasons: tuple[str, ...] = ()


class Sorter:
    """One-class at first, when it can only suspect. With enough confirmed cases it is supervised as well."""

    def fit(
        self, members: Sequence[Pattern], *, confirmed: Sequence[Pattern] = (), cleared: Sequence[Pattern] = ()
    ) -> Self:
        """`members` is a sample of the site's own, at least FEWEST_MEMBERS of them."""
        self.usual_ = np.median(_signs(members), axis=0)
        everyone = self._excess(members)
        # Fitted to everyone, it would take a ring of like accounts for one more kind of ordinary member.
        distances = np.linalg.norm(everyone, axis=1)
        core = everyone[distances <= np.quantile(distances, CORE)]
        self.one_class_ = OneClassSVM(gamma=GAMMA, nu=0.05).fit(core)

        self.supervised_ = None
        # One harmful post from a member whose usage is ordinary teaches nothing about usage.
        harmful = self._excess(confirmed)
        harmful = harmful[harmful.max(axis=1) >= NOTICEABLE]
        if len(harmful) >= FEWEST_CONFIRMED:
            harmless = np.vstack([everyone[~self._unusual(everyone)], self._excess(cleared)])
            labels = [1] * len(harmful) + [0] * len(harmless)
            self.supervised_ = SVC(gamma=GAMMA, C=3).fit(np.vstack([harmful, harmless]), labels)
        return self

    def judge(self, patterns: Sequence[Pattern]) -> list[Opinion]:
        if not patterns:
            return []
        excess = self._excess(patterns)
        suspected, malicious = self._unusual(excess), np.zeros(len(excess), dtype=bool)
        if self.supervised_:
            margins = self.supervised_.decision_function(excess)
            # A kind of abuse that nobody has confirmed yet stays suspected, unless it is well among the harmless.
            suspected, malicious = (margins > 0) | (suspected & (margins > -0.9)), suspected & (margins >= 1)
        return [_opinion(*each) for each in zip(patterns, excess, suspected, malicious, strict=True)]

    def _excess(self, patterns: Sequence[Pattern]) -> NDArray[np.float64]:
        """How far each sign is above the site's usual. Doing less than others is never a concern."""
        return np.asarray(np.clip(_signs(patterns) - self.usual_, 0, HIGHEST))

    def _unusual(self, excess: NDArray[np.float64]) -> NDArray[np.bool_]:
        return np.asarray(self.one_class_.score_samples(excess) < UNUSUAL * self.one_class_.offset_)


def _signs(patterns: Sequence[Pattern]) -> NDArray[np.float64]:
    return np.array([list(pattern.signs().values()) for pattern in patterns]).reshape(-1, len(SIGNS))


def _opinion(pattern: Pattern, excess: NDArray[np.float64], suspected: bool, malicious: bool) -> Opinion:
    """Nobody is suspected without a reason that a moderator can read."""
    if not suspected or not pattern.says_enough:
        return Opinion()
    reasons = tuple(pattern.explain(SIGNS[sign]) for sign in np.argsort(-excess) if excess[sign] >= NOTICEABLE)
    return Opinion(Standing.MALICIOUS if malicious else Standing.SUSPECTED, reasons) if reasons else Opinion()
