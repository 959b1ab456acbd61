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
SHORTEST_SENTENCE = 10
# Costs are negative logarithms of probability, like `rarity`.
UNKNOWN_WORD = 16.0
UNKNOWN_LETTER = 1.5
GAP_WEIGHT = 2.5
# A space seen this faintly is evidence neither way.
EVEN_GAP = 0.03
LIKELY_GAP = 0.7
SURE_GAP = 0.95


def respace(text: str, gaps: Sequence[float]) -> str:
    """`gaps[i]` is the probability that there is a space before `text[i]`."""

    def parted(run: re.Match[str]) -> str:
        return " ".join(map(_unglued, _likeliest_words(run[0], gaps[run.start() : run.end()])))

    stray = {index for index, letter in enumerate(text) if letter == " " and _is_stray(text, index, gaps)}
    gaps = [gap for index, gap in enumerate(gaps) if index not in stray]
    return LETTERS.sub(parted, "".join(letter for index, letter in enumerate(text) if index not in stray))


def _is_stray(text: str, index: int, gaps: Sequence[float]) -> bool:
    """A doubtful space after a hash sign, or between two scraps that are not words, is a wide gap inside a word."""
    before, after = text[:index].rpartition(" ")[2], text[index + 1 :].partition(" ")[0]
    if before == "#":
        return gaps[index] < SURE_GAP
    scraps = all(part.isalnum() and not (part.isdigit() or rarity(part)) for part in (before, after))
    return scraps and gaps[index] < LIKELY_GAP


def _unglued(word: str) -> str:
    """Two words in one may be a name or a coinage, but three or more are a sentence, even with no gap to be seen."""
    if len(word) < SHORTEST_SENTENCE or rarity(word):
        return word
    words = _likeliest_words(word, [EVEN_GAP / 2] * len(word))
    return " ".join(words) if len(words) >= 3 and all(map(rarity, words)) else word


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
