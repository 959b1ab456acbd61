"""What an owner typed, taken apart for matching."""

from dataclasses import dataclass

import regex

from rules.words.folding import fold
from rules.words.passages import LETTER
from rules.words.spelling import families, runs

_WORDS = regex.compile(f"({LETTER}+)")


class MatchesEverything(ValueError):
    """The entry has nothing but stars, spaces and invisible characters."""


@dataclass(frozen=True, slots=True)
class Entry:
    """The entry "#red-car*" has the words "red" and "car", the gaps "#", "-" and "", and an open end.

    An emoji is a gap, and so an entry may have no words at all.
    """

    words: tuple[str, ...]
    gaps: tuple[str, ...]
    open_start: bool
    open_end: bool
    letters: str
    outline: str
    first_run: int
    last_run: int
    """The lengths of the runs at either end."""

    @classmethod
    def parse(cls, typed: str) -> "Entry":
        text = " ".join(fold(typed).split())
        if not text.strip("* "):
            raise MatchesEverything(typed)
        # One star widens. Several are the word as people write it: "f***".
        open_start = text.startswith("*") and not text.startswith("**")
        open_end = text.endswith("*") and not text.endswith("**")
        words, gaps = split(text[open_start : len(text) - open_end].strip())
        letters = "".join(words)
        its_runs = runs(letters) or [""]
        outline = families("".join(run[:1] for run in its_runs))
        return cls(words, gaps, open_start, open_end, letters, outline, len(its_runs[0]), len(its_runs[-1]))


def split(text: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The words, and the gaps before, between and after them."""
    parts = _WORDS.split(text)
    return tuple(parts[1::2]), tuple(parts[::2])
