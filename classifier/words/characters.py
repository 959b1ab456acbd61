"""Reduce any string to the characters that the encoder can read."""

import re
import unicodedata
from functools import lru_cache

from confusable_homoglyphs.confusables import confusables_data

UNUSUAL = re.compile(r"[^\s!-~]")
REPEATED_PICTURE = re.compile(r"( ~[a-z -]+ )\1+")
LATIN_LETTER = re.compile(r"LATIN (?:SMALL |CAPITAL )?LETTER (?:SMALL CAPITAL )?([A-Z])(?: WITH .*)?$")
INVISIBLE_CATEGORIES = {"Cc", "Cf", "Cs", "Co", "Mn", "Me", "Sk"}
# Words of Unicode's names that describe the drawing. "Black" and "white" would read as identities.
DRAWING_WORDS = {"black", "white", "heavy", "sign", "symbol", "with", "of", "and", "face", "mark", "reversed"}
TYPOGRAPHY = {"‘": "'", "’": "'", "“": '"', "”": '"', "–": "-", "—": " - ", "\u3164": " ", "\u2800": " "}


def simplify(text: str) -> str:
    """Drop accents and invisible characters, undo fancy fonts, and name each emoji, as in `~pistol`."""
    return REPEATED_PICTURE.sub(r"\1", UNUSUAL.sub(lambda match: _simple(match[0]), text))


def latinise(word: str) -> str:
    """Replace letters of other scripts by the Latin ones that they look like, in lower case."""
    return word.lower() if word.isascii() else "".join(map(_look_alike, word)).lower()


@lru_cache(maxsize=8192)
def _simple(character: str) -> str:
    if character in TYPOGRAPHY:
        return TYPOGRAPHY[character]
    category, name = unicodedata.category(character), unicodedata.name(character, "")
    if category in INVISIBLE_CATEGORIES:
        return ""
    parts = unicodedata.normalize("NFKD", character)
    if parts != character:
        return "".join(part for part in parts if not unicodedata.combining(part))
    if letter := LATIN_LETTER.search(name):
        return letter[1].lower()
    if name.startswith("REGIONAL INDICATOR"):
        return " ~flag "
    if category == "So":
        return f" ~{' '.join(word for word in name.lower().split() if word not in DRAWING_WORDS)} "
    return character


@lru_cache(maxsize=8192)
def _look_alike(character: str) -> str:
    if character.isascii():
        return character
    for form in (character, character.upper()):
        for entry in confusables_data.get(form, ()):
            if len(twin := simplify(entry["c"])) == 1 and twin.isascii() and twin.isalpha():
                return twin
    return character
