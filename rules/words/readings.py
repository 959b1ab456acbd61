"""The ways in which a text can be read, where letters of one alphabet pose as those of another."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

import regex
from confusable_homoglyphs.confusables import confusables_data

from plaintext.scripts import INVISIBLE, UNSPACED
from rules.words.folding import fold
from rules.words.spelling import I_OR_L

# Unicode's list of confusables has the twins. These are near enough to pass in the middle of a Latin word.
_NEARLY_LATIN = dict(zip("вгикмнптшьяєεηικμτχω", "brukmhntwbreenikutxw", strict=True))
_AS_CYRILLIC = str.maketrans("aAbBcCeEHkKmMnoOpPrTtuxXyY0346@", "аАьВсСеЕНкКмМпоОрРгТтихХуУозчба")
_AS_GREEK = str.maketrans("aABeEHiIkKMnNoOpPtTuvxXYZ0", "αΑΒεΕΗιΙκΚΜηΝοΟρΡτΤυνχΧΥΖο")

_WORD = regex.compile(rf"[[\p{{L}}\p{{M}}\p{{N}}@{INVISIBLE}]--{UNSPACED}]+", regex.V1)
_LATIN = regex.compile(r"\p{Latin}")
_FOREIGN = regex.compile(rf"[\p{{L}}--[\p{{Latin}}\p{{Common}}{UNSPACED}]]", regex.V1)
_CYRILLIC = regex.compile(r"\p{Cyrillic}")
_GREEK = regex.compile(r"\p{Greek}")
# Two of these by themselves are a flag.
_FLAG_LETTERS = regex.compile(r"\p{Regional_Indicator}+")
_CAPITAL_I_IN_A_WORD = re.compile(r"(?<=[a-z])I+|\bI(?=[a-z]{2})")
_SIGN_BETWEEN_SINGLE_LETTERS = re.compile(r"(?<=\b\w)[+|!](?=\w\b)")


def readings(text: str) -> set[str]:
    """The folded text, and what else it may be meant to look like. Most texts have one reading, none over four."""
    spellings = {text} if text.isascii() else {text, _in_latin(text), _each(_WORD, text, _in_own_alphabet)}
    spellings.add(_SIGN_BETWEEN_SINGLE_LETTERS.sub("-", text))
    return {fold(_CAPITAL_I_IN_A_WORD.sub(lambda run: I_OR_L * len(run[0]), spelling)) for spelling in spellings}


def _in_latin(text: str) -> str:
    """Latin letters for their look-alikes. In a text that really is Russian, though, "сор" is no "cop"."""
    really_foreign = any(map(_is_really_foreign, _WORD.findall(text)))

    def respell(word: str) -> str:
        if word.isascii() or (really_foreign and not _LATIN.search(word)):
            return word
        return "".join(_NEARLY_LATIN.get(letter) or _latin_twin(letter) or letter for letter in word)

    return _each(_FLAG_LETTERS, _each(_WORD, text, respell), _flag_letters_in_latin)


def _each(pattern: regex.Pattern[str], text: str, rewrite: Callable[[str], str]) -> str:
    return str(pattern.sub(lambda found: rewrite(found[0]), text))


def _is_really_foreign(word: str) -> bool:
    return not _LATIN.search(word) and not all(map(_latin_twin, _FOREIGN.findall(word)))


def _in_own_alphabet(word: str) -> str:
    if _CYRILLIC.search(word):
        return word.translate(_AS_CYRILLIC)
    return word.translate(_AS_GREEK) if _GREEK.search(word) else word


def _flag_letters_in_latin(run: str) -> str:
    return run if len(run) == 2 else "".join(unicodedata.name(letter)[-1] for letter in run)


@lru_cache(maxsize=20_000)
def _latin_twin(letter: str) -> str:
    if fold(letter).isascii():
        return ""
    bare = unicodedata.normalize("NFD", letter)[0]
    twins = (found["c"] for found in confusables_data.get(bare, ()))
    twin: str = next((twin for twin in twins if len(twin) == 1 and twin.isascii() and twin.isalpha()), "")
    return I_OR_L if twin == "l" else twin
