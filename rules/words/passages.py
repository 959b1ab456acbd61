"""A folded text, laid out for searching: its letters, its outline, and where its words begin and end."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate, compress
from operator import ne

import regex

from plaintext.marks import links
from plaintext.scripts import UNSPACED
from rules.words.folding import JOINER
from rules.words.spelling import SIGNS, families

LETTER = rf"[\p{{L}}\p{{M}}\p{{N}}{SIGNS}]"
"""What a word can be made of. Everything else is a gap."""

_SPACED = rf"[[\p{{L}}\p{{M}}]--{UNSPACED}--\p{{Hangul}}]"
# No word begins or ends inside one of these.
_UNBROKEN = regex.compile(rf"[a-z]++|[{_SPACED}--\p{{Arabic}}]++|{LETTER}", regex.V1)

_KOREAN_ENDINGS = (
    "이|가|은|는|을|를|의|에|에서|에게|한테|께|도|만|과|와|랑|로|으로|야|아|들|다|요|예요|에요|네|냐|니|지|고|라|란|나|며|인|"
    "임|였|었|입니다|처럼|보다|부터|까지|마다|같은|같이|같아|님"
)
_BEGINS_INSIDE_A_WORD = regex.compile(
    rf"""
      (?!(?<=\b(?:[وفبك]?ال|لل))\p{{Arabic}})  # The article is written as part of its noun.
      (?<={_SPACED}\d{{0,9}})(?:{_SPACED}|\d)
    | (?<=\d)\d
    | (?<={_SPACED}')(?<!\b(?:[cdjlmnst]|qu|un|[dn]?[ae]ll)'){_SPACED}  # "o'clock", but not "l'ami"
    | (?<=\p{{Hangul}})\p{{Hangul}}
    | (?<=[เ-ไເ-ໄ]).  # Thai and Lao write these vowels before their consonant.
    """,
    regex.VERBOSE | regex.V1,
)
_ENDS_INSIDE_A_WORD = regex.compile(
    rf"""
      (?<={_SPACED}|\d)\d{{0,9}}{_SPACED}
    | (?<=\d)\d
    | '(?<={_SPACED}')(?!s(?!{_SPACED})){_SPACED}  # "don't", but not "toad's"
    | (?<=\p{{Hangul}})(?!(?:{_KOREAN_ENDINGS}){{1,4}}(?![가-힣]))[가-힣]
    | [\p{{M}}ะาະາ]
    """,
    regex.VERBOSE | regex.V1,
)


class Passage:
    """Three scales measure a passage: positions in `text`, its letters, and its runs of letters of one family.

    The `outline` has one character for each run. Disguises leave it alone: "toad", "t o a d" and "t000@d" all
    have the outline "toad". So have some innocent texts, which is why finding an outline is only the first step.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self.positions: list[int] = []
        """Of each letter."""
        self._cuts = cuts = [0]
        pieces = []
        for piece in _UNBROKEN.finditer(text):
            pieces.append(piece[0])
            self.positions += range(*piece.span())
            cuts.append(len(self.positions))
        heads = families("".join(pieces))
        opens_a_run = list(map(ne, heads, " " + heads))
        self.outline = "".join(compress(heads, opens_a_run))
        self.first_letters = [*compress(range(len(heads)), opens_a_run), len(heads)]
        """Of each run, and of one past the last."""
        runs_so_far = list(accumulate(opens_a_run))
        self.runs_that_may_begin = {runs_so_far[cut] - 1 for cut in cuts[:-1]}
        self.runs_that_may_end = {runs_so_far[cut - 1] - 1 for cut in cuts[1:]}

    def cuts_among(self, counts: range) -> Iterator[int]:
        """Those of these numbers of letters, in their order, after which a word might begin or end."""
        if not counts:
            return iter(())
        low, high = sorted((counts[0], counts[-1]))
        places = range(bisect_left(self._cuts, low), bisect_right(self._cuts, high))
        return map(self._cuts.__getitem__, places[:: counts.step])

    def word_begins(self, position: int) -> bool:
        return not _BEGINS_INSIDE_A_WORD.match(self.text, position)

    def word_ends(self, position: int) -> bool:
        return not _ENDS_INSIDE_A_WORD.match(self.text, position)

    def splits_an_emoji(self, start: int, end: int) -> bool:
        return self.text.endswith(JOINER, 0, start) or self.text.startswith(JOINER, end)

    def hashtag_begins(self, position: int) -> bool:
        return self.text.startswith("#", position) and position not in self._linked

    @cached_property
    def _linked(self) -> set[int]:
        return {position for link in links(self.text) for position in range(link.start, link.end)}
