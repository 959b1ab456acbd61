"""Find the words that drove a membership, by leaving each one out in turn, and by reading each alone."""

import math
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from classifier.classes import CLASSES

if TYPE_CHECKING:
    from classifier.model import Model

# A word without the punctuation around it. Long runs are cut so that no stretch is costly to read.
WORD = re.compile(r"[^\s.,;:!?\"()](?:\S{0,28}[^\s.,;:!?\"()])?")
STRETCH_WORDS = 30
STRETCH_STEP = 20
STRETCHES = 3
# Marks are for memberships of at least this, and for words that matter at least this much beside the strongest.
LEAST_MEMBERSHIP = 0.1
LEAST_WEIGHT = 0.3
NOISE = 0.5  # In log-odds.


@dataclass(frozen=True)
class Mark:
    """`text[start:end]` raised the membership. `weight` is in (0, 1], and 1 for the words that raised it most."""

    start: int
    end: int
    weight: float


def marks(model: "Model", text: str, class_name: str, context: str = "") -> list[Mark]:
    if class_name not in CLASSES:
        raise ValueError(f"“{class_name}” is not a class.")

    def log_odds(words: str) -> float:
        passages, _ = model.features.of(words, context)
        return float(model.levels.second.log_odds(passages)[:, CLASSES.index(class_name)].max())

    def span(words: list[tuple[int, int]]) -> tuple[int, int]:
        return (words[0][0], words[-1][1]) if len(spans) > STRETCH_WORDS else (0, len(text))

    spans = [word.span() for word in WORD.finditer(text)]
    if not spans or model.classify(text, context).classes[class_name] < LEAST_MEMBERSHIP:
        return []
    starts = range(0, max(len(spans) - STRETCH_WORDS + STRETCH_STEP, 1), STRETCH_STEP)
    stretches = [spans[start : start + STRETCH_WORDS] for start in starts]
    scored = sorted(((log_odds(text[slice(*span(words))]), words) for words in stretches), reverse=True)
    drops: dict[tuple[int, int], float] = {}
    for score, words in scored[:STRETCHES]:
        if score < min(scored[0][0], 0):
            break
        first, last = span(words)
        for start, end in words:
            drop = score - log_odds(text[first:start] + text[end:last])
            drops[start, end] = max(drop, drops.get((start, end), -math.inf))
    # Where a text says it twice over, leaving out either word changes nothing, and the small drops are noise.
    telling = {word: 1.0 for word in drops if log_odds(text[slice(*word)]) > 0}
    most = max(drops.values())
    least = max(LEAST_WEIGHT * most, NOISE if telling else 0)
    weights = {word: drop / most for word, drop in drops.items() if drop > least} | telling
    return [Mark(*word, round(weight, 2)) for word, weight in sorted(weights.items())]
