"""The obscenity score: a lexicon method that stands beside the networks."""

import re

from classifier.words.lexicon import DAMPENERS, INTENSIFIERS, Lexicon, positive_terms

# A pause keeps a phrase, or the reach of an intensifier, inside its clause.
WORD_OR_PAUSE = re.compile(r"[^\W\d_]+|[.!?,;]")
LONGEST_PHRASE = 3


def obscenity(plain: str, lexicon: Lexicon) -> float:
    """NC / (PC + NC) for a text from `Speller.plain`, and 0 when nothing in it is abusive.

    Each positive term adds to PC and each abusive one to NC: 3 after an intensifier or where the term is severe,
    1 after a dampener, otherwise 2.
    """
    words = WORD_OR_PAUSE.findall(plain)
    positive = abusive = start = 0
    while start < len(words):
        term = _term_at(words, start, lexicon)
        if term in lexicon.abusive:
            abusive += 3 if term in lexicon.severe else _strength(words, start)
        elif term:
            positive += _strength(words, start)
        start += term.count(" ") + 1
    return abusive / (positive + abusive) if abusive else 0.0


def _term_at(words: list[str], start: int, lexicon: Lexicon) -> str:
    for length in range(LONGEST_PHRASE, 0, -1):
        term = " ".join(words[start : start + length])
        if term in lexicon.abusive or (
            term in positive_terms() and " ".join(words[start : start + 2]) not in DAMPENERS
        ):
            return term
    return ""


def _strength(words: list[str], start: int) -> int:
    before = {" ".join(words[max(start - length, 0) : start]) for length in (1, 2)}
    if before & INTENSIFIERS:
        return 3
    return 1 if before & DAMPENERS else 2
