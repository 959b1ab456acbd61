"""Finds where entries stand in a passage: Aho-Corasick over outlines, and then a close look at each place found."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, product
from typing import Any, NamedTuple

import ahocorasick

from rules.words.entries import Entry
from rules.words.passages import Passage
from rules.words.spacing import is_written
from rules.words.spelling import stands_for

_MASKED = re.compile(r"(?<![^\W_])(?:[a-z]++(?:[*#%]++[a-z][a-z0-9]*+)++|[a-z]{2,}+\*{2,}+)")  # "t*ad", "to**"
_BOLD_BEGINS = re.compile(r"(?<![\w*])\*\*\w")
_MASKS = "*#%"
_COST_OF_A_GLANCE = 8
_COST_OF_A_CLOSE_LOOK = 40


class OutOfSteps(Exception):
    pass


@dataclass(slots=True)
class Budget:
    """Keeps the time linear in the text, even for thousands of entries built to look alike."""

    steps: int

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise OutOfSteps


class Place(NamedTuple):
    number: int
    start: int
    end: int


class Finder:
    """Entries are known by their number in the list given."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = list(entries)
        outlines: dict[str, list[int]] = defaultdict(list)
        symbols: dict[str, list[int]] = defaultdict(list)
        self._by_initial_and_length: dict[tuple[str, int], list[int]] = defaultdict(list)
        for number, entry in enumerate(self.entries):
            (outlines[entry.outline] if entry.words else symbols[entry.gaps[0]]).append(number)
            if entry.gaps == ("", ""):
                self._by_initial_and_length[entry.letters[0], len(entry.letters)].append(number)
        self._symbols = _automaton({symbol: (len(symbol), numbers) for symbol, numbers in symbols.items()})
        self._outlines = _automaton({outline: self._summary(outline, numbers) for outline, numbers in outlines.items()})

    def _summary(self, outline: str, numbers: list[int]) -> tuple[int, bool, bool, list[int]]:
        """Enough to dismiss most places without looking at an entry."""
        open_start = any(self.entries[number].open_start for number in numbers)
        open_end = any(self.entries[number].open_end for number in numbers)
        return len(outline) - 1, open_start, open_end, numbers

    def has_outline(self, outline: str) -> bool:
        return outline in self._outlines

    def places(self, passage: Passage, budget: Budget, skip: Container[int] = ()) -> Iterator[Place]:
        """Raises OutOfSteps. The caller may add to `skip` as it goes."""
        yield from self._words(passage, budget, skip)
        yield from self._masked_words(passage, budget)
        for last, (length, numbers) in _search(self._symbols, passage.text):
            budget.spend(len(numbers))
            start, end = last + 1 - length, last + 1
            if not passage.splits_an_emoji(start, end):
                yield from (Place(number, start, end) for number in numbers if number not in skip)

    def _words(self, passage: Passage, budget: Budget, skip: Container[int]) -> Iterator[Place]:
        runs, may_begin, may_end = passage.first_letters, passage.runs_that_may_begin, passage.runs_that_may_end
        for last, (reach, open_start, open_end, numbers) in _search(self._outlines, passage.outline):
            if (open_end or last in may_end) and (open_start or last - reach in may_begin):
                budget.spend(2 * len(numbers))
                letters = runs[last + 1] - runs[last - reach]
                for number in numbers:
                    if number not in skip and len(self.entries[number].letters) <= letters:
                        yield from self._look_closely(number, passage, last - reach, last, budget)

    def _look_closely(self, number: int, passage: Passage, first: int, last: int, budget: Budget) -> Iterator[Place]:
        entry = self.entries[number]
        lead, trail = entry.gaps[0], entry.gaps[-1]
        budget.spend(_COST_OF_A_GLANCE)
        for start, end in _stretches(entry, passage, first, last, budget):
            budget.spend(_COST_OF_A_CLOSE_LOOK + end - start)
            if (
                passage.text.endswith(lead, 0, start)
                and passage.text.startswith(trail, end)
                and (lead != "#" or passage.hashtag_begins(start - 1))
                and is_written(entry, passage, start, end)
            ):
                yield Place(number, start - len(lead), end + len(trail))

    def _masked_words(self, passage: Passage, budget: Budget) -> Iterator[Place]:
        if not any(mask in passage.text for mask in _MASKS):
            return
        has_bold = _BOLD_BEGINS.search(passage.text)
        for masked in _MASKED.finditer(passage.text):
            written = masked[0].rstrip("*") if has_bold else masked[0]
            if written.isalnum():
                continue
            for length in range(3, len(written) + 1):
                numbers = self._by_initial_and_length.get((written[0], length), ())
                budget.spend(1 + _COST_OF_A_GLANCE * len(numbers))
                for number in numbers:
                    if _is_masked(self.entries[number], written):
                        yield Place(number, masked.start(), masked.start() + length)


def _stretches(entry: Entry, passage: Passage, first: int, last: int, budget: Budget) -> Iterable[tuple[int, int]]:
    """Where an entry could start and end, given the runs of its outline.

    A run may reach into the next word, as the "t t" of "that toad" does. The shortest stretch with enough letters
    is the one to try, and where a star leaves it open, the longest too.
    """
    runs, positions = passage.first_letters, passage.positions
    if runs[last + 1] - runs[first] == len(entry.letters):  # No letter to spare, as nearly always.
        start, end = positions[runs[first]], positions[runs[last + 1] - 1] + 1
        fits = (entry.open_start or passage.word_begins(start)) and (entry.open_end or passage.word_ends(end))
        return [(start, end)] if fits else []

    def starts(counts: range) -> Iterator[int]:
        for count in counts if entry.open_start else passage.cuts_among(counts):
            budget.spend(_COST_OF_A_GLANCE)
            if entry.open_start or passage.word_begins(positions[count]):
                yield count

    def ends(counts: range) -> Iterator[int]:
        for count in counts if entry.open_end else passage.cuts_among(counts):
            budget.spend(_COST_OF_A_GLANCE)
            if entry.open_end or passage.word_ends(positions[count - 1] + 1):
                yield count

    # Each is a number of letters that come before.
    opening = range(runs[first], runs[first + 1] - entry.first_run + 1)
    closing = range(runs[last] + entry.last_run, runs[last + 1] + 1)
    pairs: Iterable[tuple[int, int]]
    if not opening or not closing:
        return []
    if first == last:
        row = passage.text[positions[runs[first]] : positions[runs[last + 1] - 1] + 1]
        budget.spend(len(row) // _COST_OF_A_GLANCE)
        if entry.letters.isalpha() and not any(map(str.isalpha, set(row))):  # "!!!!" is no "ill", however long.
            return []
        pairs = (
            (start, end)
            for start in starts(opening)
            for end in islice(ends(range(start + entry.last_run, closing.stop)), 1)
        )
    else:
        pairs = product(
            {*islice(starts(opening[::-1]), 1), *opening[: entry.open_start]},
            {*islice(ends(closing), 1), *closing[::-1][: entry.open_end]},
        )
    return ((positions[start], positions[end - 1] + 1) for start, end in pairs)


def _is_masked(entry: Entry, written: str) -> bool:
    shown = written[: len(entry.letters)] if entry.open_end else written
    if len(shown) != len(entry.letters) or sum(map(str.isalnum, shown)) < 2:
        return False
    return all(sign in _MASKS or stands_for(sign, letter) for sign, letter in zip(shown, entry.letters, strict=True))


def _automaton(values: Mapping[str, object]) -> ahocorasick.Automaton:
    automaton = ahocorasick.Automaton()
    for key, value in values.items():
        automaton.add_word(key, value)
    automaton.make_automaton()
    return automaton


def _search(automaton: ahocorasick.Automaton, text: str) -> Iterable[tuple[int, Any]]:
    return automaton.iter(text) if len(automaton) else ()  # An empty one refuses to search.
