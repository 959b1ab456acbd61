"""Whether a stretch of text is an entry, given where each has its gaps."""

import re
from itertools import accumulate, pairwise

import regex

from plaintext.scripts import UNSPACED
from rules.words.entries import Entry, split
from rules.words.passages import Passage
from rules.words.spelling import spells

# What may stand between the words of a phrase. A comma or the end of a sentence may not.
_LIKE_A_SPACE = regex.compile(r"[\s\-–_*~\"'“”\p{Extended_Pictographic}]+|[./·•]+")
_ANY_SPACE_WILL_DO = regex.compile(r"[,.;:?]? |[-_]")
_TWO_WORDS = re.compile(r"[a-z]{2} [a-z]|[a-z] [a-z]{2}")
_ONE_LETTER = regex.compile(r"\X")
_SYLLABLE = regex.compile(rf"{UNSPACED}|\p{{Hangul}}")
_LONE_LETTER = regex.compile(r"(?<![^\W_]|\w')\p{L}(?![^\W_]|'\w)")
_WORDS_OF_ONE_LETTER = {"", "a", "i", "u", "ra", "ur", "ura"}

_SHORTEST_SPELLED_OUT = 3
_SHORTEST_BROKEN_UP = 5
_SHORTEST_RUN_TOGETHER = 10


def is_written(entry: Entry, passage: Passage, start: int, end: int) -> bool:
    """Whether the text from one letter to another is the entry's words, plainly or in disguise."""
    written = passage.text[start:end]
    if len(entry.words) == 1:  # Two short cuts, which between them take nearly every case.
        if written.isalnum():
            return spells(written, entry.letters)
        if _TWO_WORDS.search(written):
            return False
    pieces, gaps = split(written)
    if len(pieces) == len(entry.words) and all(map(spells, pieces, entry.words)):
        return all(map(_gap_fits, gaps[1:-1], entry.gaps[1:-1]))
    letters = "".join(pieces)
    if len(pieces) == len(entry.words) == 1 or not spells(letters, entry.letters):
        return False
    # With gaps in other places a star widens nothing, or "*scat*" would be in "its catch".
    if not (passage.word_begins(start) and passage.word_ends(end)):
        return False
    if all(map(_ONE_LETTER.fullmatch, pieces)):
        return _is_spelled_out(entry, passage.text, start, end, gaps[1:-1])
    if len(pieces) == 1 and passage.hashtag_begins(start - 1):
        return True
    cuts = dict(zip(accumulate(map(len, pieces[:-1])), gaps[1:-1], strict=True))
    return len(letters) == len(entry.letters) and _cuts_fit(entry, cuts)


def _gap_fits(found: str, wanted: str) -> bool:
    if found.split() == wanted.split():
        return True
    return bool(_ANY_SPACE_WILL_DO.fullmatch(wanted) and _LIKE_A_SPACE.fullmatch(found))


def _is_spelled_out(entry: Entry, text: str, start: int, end: int, gaps: tuple[str, ...]) -> bool:
    """There is a toad in "a t o a d", but no rat in "s t r a t e g y"."""
    if not gaps or any(mark in gap for gap in gaps for mark in "。、") or 0 < gaps.count("'") < len(gaps):
        return False
    if len(entry.letters) < _SHORTEST_SPELLED_OUT:
        alone = not (text[start - 1 : start].isalpha() or text[end : end + 1].isalpha())
        return alone and bool(_SYLLABLE.match(entry.letters))
    before = _lone_letters(text, start, gaps[0], step=-1)[::-1]
    after = _lone_letters(text, end - 1, gaps[-1], step=1)
    return (entry.open_start or before in _WORDS_OF_ONE_LETTER) and (entry.open_end or after in _WORDS_OF_ONE_LETTER)


def _lone_letters(text: str, position: int, gap: str, *, step: int) -> str:
    """The next few letters in one direction that are spaced in the same way."""
    letters = ""
    while len(letters) < 4:
        neighbour = position + step * (len(gap) + 1)
        if neighbour < 0 or not text.startswith(gap, min(position, neighbour) + 1):
            break
        if not _LONE_LETTER.match(text, neighbour):
            break
        letters += text[neighbour]
        position = neighbour
    return letters


def _cuts_fit(entry: Entry, cuts: dict[int, str]) -> bool:
    """`cuts` has the text's gaps, each under the number of letters before it."""
    edges = [0, *accumulate(map(len, entry.words))]
    for edge, wanted in zip(edges[1:-1], entry.gaps[1:-1], strict=True):
        if not (_gap_fits(cuts[edge], wanted) if edge in cuts else _may_be_left_out(wanted, entry)):
            return False
    return all(
        _may_break([cuts[place] for place in range(first + 1, last) if place in cuts], length=last - first)
        for first, last in pairwise(edges)
    )


def _may_be_left_out(gap: str, entry: Entry) -> bool:
    """A long phrase is never run together by chance, but "therapist" is not "the rapist"."""
    if gap == " ":
        return len(entry.letters) >= _SHORTEST_RUN_TOGETHER or bool(_SYLLABLE.match(entry.letters))
    return gap in ("-", "_", "'") and not entry.letters.isdigit()


def _may_break(gaps: list[str], *, length: int) -> bool:
    """A space parts two words unless every letter has one. "Tur-nip" is a turnip, but "co-op" is no coop."""
    if len(gaps) == length - 1 and length >= _SHORTEST_SPELLED_OUT:
        return True
    harmless = ("_", "*", "~", "-", ".", "·") if length >= _SHORTEST_BROKEN_UP else ("_", "*", "~")
    return all(gap in harmless for gap in gaps)
