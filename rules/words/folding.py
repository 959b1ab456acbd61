"""One spelling for everything that reads the same: case, accents, fancy alphabets, invisible characters, skin tones."""

import unicodedata
from functools import lru_cache

import regex

from plaintext.scripts import INVISIBLE, PILED_MARKS

JOINER = "\u200d"

# Marks that a reader can do without. Those of Thai, Hindi or Japanese make another word, and stay.
_ACCENT = r"[\p{M}&&[\p{Inherited}\p{Cyrillic}\p{Hebrew}\p{Arabic}\p{Syriac}]--[\u3099\u309a]]"
_UNSEEN = regex.compile(rf"[{_ACCENT}{INVISIBLE}\p{{Emoji_Modifier}}\p{{Cf}}\p{{Cc}}ـ]", regex.V1)
_STRAY_MARKS = regex.compile(r"(?<![\p{L}\p{M}])\p{M}+|(?<=[a-z])\p{M}+|(?<=\p{M}{4})\p{M}+")
_PILED_MARKS = regex.compile(PILED_MARKS)
_LATIN_NAME = regex.compile(r"LATIN (?:(?:CAPITAL|SMALL) LETTER|LETTER SMALL CAPITAL) ([A-Z])(?: WITH (?!SMALL).*)?$")
_SPELLED_AS = {
    **dict.fromkeys("‘’‛ʼʹ′´`＇", "'"),
    **dict.fromkeys("‐‑‒−", "-"),
    **dict(zip("ıðךםןףץىیکٱ\u2800", "idכמנפצييكا ", strict=True)),
    **{letter: letter for letter in "йїў"},  # Letters in their own right, though Unicode sees an accent.
    "æ": "ae",
    "œ": "oe",
}

# Several characters that show as one emoji, which is not any of its parts.
_TRIMMING = r"[\ufe0f\p{Emoji_Modifier}]"
_COMPOUND_EMOJI = regex.compile(
    rf"""(
      \p{{Regional_Indicator}}{{2}}
    | 🏴[\U000e0061-\U000e007a]{{4,6}}\U000e007f
    | [👨👩🧑🏳🏴❤🐕🐈🐻🐦🍋🍄😶😮😵🙂⛓👁](?:{_TRIMMING}?\u200d(?![♀♂])\p{{Extended_Pictographic}}){{1,3}}
    )""",
    regex.VERBOSE,
)
_GENDER = regex.compile(r"\u200d[♀♂]")
_BETWEEN_PARTS = regex.compile(rf"{_TRIMMING}|\u200d")


def fold(text: str) -> str:
    """The text in its plain spelling. The only JOINER left is the one between the parts of an emoji."""
    if text.isascii() and text.isprintable():
        return text.lower().replace("`", "'")
    text = unicodedata.normalize("NFC", _PILED_MARKS.sub("", _GENDER.sub("", text)))
    parts = _COMPOUND_EMOJI.split(text)
    parts[::2] = [_fold_letters(part) for part in parts[::2]]
    parts[1::2] = [JOINER.join(_BETWEEN_PARTS.sub("", emoji)) for emoji in parts[1::2]]
    return "".join(parts)


def _fold_letters(text: str) -> str:
    return unicodedata.normalize("NFC", _STRAY_MARKS.sub("", "".join(map(_fold_character, text))))


@lru_cache(maxsize=20_000)
def _fold_character(character: str) -> str:
    if known := _SPELLED_AS.get(character.lower()):
        return known
    if character.isspace():
        return " "
    if _UNSEEN.match(character):
        return ""
    if latin := _LATIN_NAME.search(unicodedata.name(character, "")):
        return str(latin[1]).lower()
    if character.isdecimal():
        return str(int(character))
    plain = unicodedata.normalize("NFKD", character).casefold()
    # "™" must not become the end of the word before it, nor one ligature a sentence.
    if plain == character or len(plain) > 4 or (unicodedata.category(character) == "So" and len(plain) > 1):
        return character
    return "".join(map(_fold_character, plain))
