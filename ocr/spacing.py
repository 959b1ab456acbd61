"""Puts back the spaces that the recogniser drops between tightly set words.

A dictionary alone would find rude words inside names. So a split must also be paid for by how nearly the recogniser
saw a space at that very place.
"""

import re
from collections.abc import Sequence
from math import log

from ocr.dictionary import rarity

# A run of letters that is a whole token, give or take punctuation: not part of a link, a handle or a hashtag.
LETTERS = re.compile(r"(?<![\w#@/'])(?<!\w[.])[A-Za-z][A-Za-z']*[A-Za-z](?![\w@/]|[.]\w)")
LONGEST_WORD = 24
# Costs are negative logarithms of probability, like `rarity`.
UNKNOWN_WORD = 16.0
UNKNOWN_LETTER = 1.5
GAP_WEIGHT = 2.5
# A space seen this faintly is evidence neither way.
EVEN_GAP = 0.03


def respace(text: str, gaps: Sequence[float]) -> str:
    """`gaps[i]` is the probability that there is a space before `text[i]`."""
    return LETTERS.sub(lambda run: " ".join(_likeliest_words(run[0], gaps[run.start() : run.end()])), text)


def _likeliest_words(letters: str, gaps: Sequence[float]) -> list[str]:
    best: list[tuple[float, list[str]]] = [(0, [])]
    for end in range(1, len(letters) + 1):
        choices = []
        for start in {0, *range(max(0, end - LONGEST_WORD), end)}:
            cost, words = best[start]
            word = letters[start:end]
            split = GAP_WEIGHT * log(EVEN_GAP / max(gaps[start], 1e-9)) if start else 0
            choices.append((cost + split + (rarity(word) or UNKNOWN_WORD + UNKNOWN_LETTER * len(word)), [*words, word]))
        best.append(min(choices))
    return best[-1][1]
