"""Which of a list of words a text contains. Knows nothing of Django, owners or actions."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate

import regex

from rules.words.entries import Entry
from rules.words.finding import Budget, Finder, OutOfSteps
from rules.words.passages import Passage
from rules.words.readings import readings

_STEPS_TO_BEGIN_WITH = 50_000
_STEPS_A_CHARACTER = 40
_WORD = regex.compile(r"\w+")


@dataclass(frozen=True, slots=True)
class Matches:
    numbers: frozenset[int]
    """Of the words found, by their place in the list."""
    complete: bool = True
    """False if the search was given up, so that the text may hold others too."""


class Matcher:
    """Slow to build and quick to ask. Raises MatchesEverything for a word that would."""

    def __init__(self, words: Iterable[str], allowed: Iterable[str] = ()) -> None:
        self._unwelcome = Finder(map(Entry.parse, words))
        # Folded, an allowed "año" would switch off a filter for "ano". Such words are excused only as typed.
        self._excused_as_typed: set[str] = set()
        others = []
        for word in allowed:
            entry = Entry.parse(word)
            if _WORD.fullmatch(word) and self._unwelcome.has_outline(entry.outline):
                self._excused_as_typed.add(_as_typed(word))
            else:
                others.append(entry)
        self._allowed = Finder(others)

    def search(self, text: str) -> Matches:
        if self._excused_as_typed:
            text = _WORD.sub(lambda word: "," if _as_typed(word[0]) in self._excused_as_typed else word[0], text)
        found: set[int] = set()
        try:
            for reading in sorted(readings(text)):
                self._search(Passage(reading), found)
        except OutOfSteps:
            return Matches(frozenset(found), complete=False)
        return Matches(frozenset(found))

    def _search(self, passage: Passage, found: set[int]) -> None:
        budget = Budget(_STEPS_TO_BEGIN_WITH + _STEPS_A_CHARACTER * len(passage.text))
        allowed_until: list[int] = []
        for place in self._unwelcome.places(passage, budget, skip=found):
            allowed_until = allowed_until or self._allowed_until(passage, budget)
            if place.end > allowed_until[place.start]:
                found.add(place.number)

    def _allowed_until(self, passage: Passage, budget: Budget) -> list[int]:
        """For each position, the furthest end of an allowed word that starts there or before."""
        ends = [0] * len(passage.text)
        if not self._allowed.entries:
            return ends
        for place in self._allowed.places(passage, budget):
            ends[place.start] = max(ends[place.start], place.end)
        return list(accumulate(ends, max))


def _as_typed(word: str) -> str:
    return unicodedata.normalize("NFC", word[:200]).casefold()
