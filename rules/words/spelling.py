"""Whether some letters spell a word, allowing for digits and signs as letters, and for stretching."""

import re
from itertools import groupby

I_OR_L = "ǀ"

_STANDS_FOR = {
    **dict.fromkeys("4@", "a"),
    **dict.fromkeys("8", "b"),
    **dict.fromkeys("¢©", "c"),
    **dict.fromkeys("3€", "e"),
    **dict.fromkeys("9", "g"),
    **dict.fromkeys("!¡", "i"),
    **dict.fromkeys("1|" + I_OR_L, "il"),
    **dict.fromkeys("0", "o"),
    **dict.fromkeys("5$§", "s"),
    **dict.fromkeys("7+†", "t"),
}
SIGNS = re.escape("".join(sign for sign in _STANDS_FOR if not sign.isalnum()))
"""For a character class: the signs that can stand for a letter."""

_FAMILIES = str.maketrans({sign: letters[0] for sign, letters in _STANDS_FOR.items()} | {"l": "i"})
_SELDOM_DOUBLED = frozenset("hjkquwxy")
_QUANTITY = re.compile(r"[$€+]?\d+(?:[$€+!]*|s|st|nd|rd|th|[ap]m|[kmc]?[gml]|[hkpx]|[kmgt]b|ft|lbs?)")
_TRIPLE = re.compile(r"(.)\1\1")


def families(letters: str) -> str:
    """Each letter as the head of its family, which holds all that could stand for one another: "l1!i" is "iiii"."""
    return letters.translate(_FAMILIES)


def runs(letters: str) -> list[str]:
    """The letters, cut wherever the family changes."""
    return ["".join(run) for _, run in groupby(letters, families)]


def stands_for(written: str, letter: str) -> bool:
    return written == letter or letter in _STANDS_FOR.get(written, "")


def spells(written: str, word: str) -> bool:
    """Both are folded and have no gaps."""
    if written == word:
        return True
    if _means_itself(written, word):
        return False
    written_runs, word_runs = runs(written), runs(word)
    if len(written_runs) != len(word_runs):
        return False
    doubled = []
    for found, wanted in zip(written_runs, word_runs, strict=True):
        if len(found) == 2 and len(wanted) == 1 and wanted.isalpha() and all(stands_for(f, wanted) for f in found):
            doubled.append(wanted)
        elif not _fills(found, wanted):
            return False
    # "Good" is not "god", but "juunk" and "ttooaadd" are no words of their own.
    return not doubled or len(doubled) >= 3 or (len(word) >= 4 and _SELDOM_DOUBLED.issuperset(doubled))


def _means_itself(written: str, word: str) -> bool:
    """Numbers ("505", "5am"), a row of one sign, and the "!" of "Tax!" disguise nothing."""
    if _QUANTITY.fullmatch(written) or (written.endswith("!") and not word.endswith("!")):
        return True
    return not any(map(str.isalpha, written)) and (len(set(written)) == 1 or any(map(str.isdigit, written)))


def _fills(found: str, wanted: str) -> bool:
    """Whether one run is the other, letter for letter or stretched to three or more."""
    if len(found) <= len(wanted):
        return len(found) == len(wanted) and all(map(stands_for, found, wanted))
    letters = set(wanted)
    if not wanted.isalpha() or not all(any(stands_for(f, letter) for letter in letters) for f in set(found)):
        return False
    if len(letters) == 1:
        return True
    unread = iter(found)
    return bool(_TRIPLE.search(found)) and all(any(stands_for(f, letter) for f in unread) for letter in wanted)
