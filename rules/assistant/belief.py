"""What an owner's answers say about their limits. Pure NumPy, and the same answers always give the same belief.

The owner has a hidden threshold for each class, rejects a message that reaches any of them, and slips now and then.
A message can belong to several classes, so a rejection does not say which was to blame: the thresholds are inferred
together, by Gibbs sampling.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

NEVER = 1.05
THRESHOLDS = np.append(np.arange(2, 20) / 20, NEVER)
SLIP = 0.1
CHAINS = 600
SWEEPS = 16
BLOCK_CONFIDENCE = 0.8
# However sure the owner is, the classifier is not: a near miss, or a class that it thinks unlikely, is only held.
LEAST_TOLERANCE = 0.05
LEAST_TO_BLOCK = 0.5


def _temperament(centre: float, spread: float) -> Floats:
    """A prior over `THRESHOLDS`. Anyone may feel quite differently about one class, or not mind it at all."""
    near = np.exp(-0.5 * ((THRESHOLDS[:-1] - centre) / spread) ** 2)
    prior: Floats = np.append(0.86 * near / near.sum() + 0.06 / len(near), 0.08)
    return prior


# An owner who is strict about one class is likelier to be strict about the next.
LOG_PRIORS = np.log([_temperament(centre, spread) for centre in (0.35, 0.55, 0.75) for spread in (0.12, 0.25)])


@dataclass(frozen=True)
class Limit:
    """Hold from where the owner more likely than not objects, and block from where they very likely do."""

    hold_from: float
    block_from: float | None


@dataclass(frozen=True)
class Belief:
    draws: Floats
    """Plausible owners, one a row, with a threshold for each class."""

    def most_telling(self, candidates: Floats, typical: Floats) -> int:
        """The candidate whose answer would settle the most doubt about `typical` messages. Rows are memberships."""
        asked, others = self._rejections(candidates), self._rejections(typical)
        covariance = (asked - asked.mean(axis=0)).T @ (others - others.mean(axis=0))
        rejected = SLIP + (1 - 2 * SLIP) * asked.mean(axis=0)
        return int(np.argmax((covariance**2).sum(axis=1) / (rejected * (1 - rejected))))

    def limit(self, column: int) -> Limit | None:
        """None where the owner seems not to mind the class at all."""
        hold, block = np.quantile(self.draws[:, column], [0.5, BLOCK_CONFIDENCE], method="inverted_cdf")
        if hold == NEVER:
            return None
        block = round(max(block, hold + LEAST_TOLERANCE, LEAST_TO_BLOCK), 2)
        return Limit(float(hold), float(block) if block < 1 else None)

    def _rejections(self, memberships: Floats) -> NDArray[np.float32]:
        rejects = np.zeros((len(self.draws), len(memberships)), dtype=bool)
        for thresholds, column in zip(self.draws.T, memberships.T, strict=True):
            rejects |= column >= thresholds[:, None]
        return rejects.astype(np.float32)


def infer(memberships: Floats, accepted: NDArray[np.bool_]) -> Belief:
    """`memberships` has a row for each answer and a column for each class."""
    random = np.random.default_rng(0)
    classes = range(memberships.shape[1])
    # For each class: whether each threshold (a row) rejects each message.
    reaches = np.array([column >= THRESHOLDS[:, None] for column in memberships.T])
    gain = np.where(accepted, -1, 1) * np.log((1 - SLIP) / SLIP)

    chosen = random.integers(len(THRESHOLDS), size=(len(classes), CHAINS))
    reached = sum(reaches[name][chosen[name]].astype(int) for name in classes)
    for sweep in range(SWEEPS):
        # The evidence is let in gradually, so that no chain sticks with the first story that fits.
        weight = min(1, 2 * (sweep + 1) / SWEEPS)
        log_prior = LOG_PRIORS[_draw(LOG_PRIORS.T[chosen].sum(axis=0), random)]
        for name in classes:
            by_others = reached - reaches[name][chosen[name]]
            log_likelihood = ((by_others == 0) * gain) @ reaches[name].T
            chosen[name] = _draw(log_prior + weight * log_likelihood, random)
            reached = by_others + reaches[name][chosen[name]]
    return Belief(THRESHOLDS[chosen.T])


def _draw(log_odds: Floats, random: np.random.Generator) -> NDArray[np.intp]:
    """One column for each row, at random by its odds."""
    running = np.exp(log_odds - log_odds.max(axis=1, keepdims=True)).cumsum(axis=1)
    drawn: NDArray[np.intp] = (running < random.random((len(running), 1)) * running[:, -1:]).sum(axis=1)
    return drawn
