"""Document properties: how a text is written, whatever it says."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from classifier.words.lexicon import Lexicon, dictionary
from classifier.words.obscenity import obscenity

WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)?")
MARK = re.compile(r"[^\w\s]|_")


class Properties(NamedTuple):
    correct_words: float
    bad_words: float
    capitalised_words: float
    punctuation: float
    exclamation_marks: float
    question_marks: float
    obscenity: float


def properties(text: str, plain: str, lexicon: Lexicon) -> Properties:
    """Each is a share in [0, 1]. `plain` is the same text from `Speller.plain`."""
    text = unicodedata.normalize("NFC", text).replace("’", "'")
    words = WORD.findall(text)
    marks = [mark for mark in MARK.findall(text) if unicodedata.category(mark).startswith("P")]
    return Properties(
        correct_words=_share(words, lambda word: word.lower() in dictionary()),
        bad_words=_share(WORD.findall(plain), lambda word: word in lexicon.abusive),
        capitalised_words=_share(words, _is_capitalised),
        punctuation=len(marks) / max(len(text), 1),
        exclamation_marks=_share(marks, lambda mark: mark == "!"),
        question_marks=_share(marks, lambda mark: mark == "?"),
        obscenity=obscenity(plain, lexicon),
    )


def _share(items: list[str], test: Callable[[str], bool]) -> float:
    return sum(map(test, items)) / max(len(items), 1)


def _is_capitalised(word: str) -> bool:
    return not word.islower() and 2 * sum(map(str.isupper, word)) > sum(map(str.isalpha, word))
