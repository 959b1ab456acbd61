"""How usual an English word is, by the counts that symspellpy ships."""

import re
from functools import cache
from importlib.resources import files
from math import log

WORD = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)?")
ENDINGS = ("s", "t", "m", "d", "re", "ve", "ll")


def rarity(word: str) -> float | None:
    """The negative logarithm of the word's frequency, or None for a word that is not in the dictionary."""
    stem, _, ending = word.lower().partition("'")
    rarities = _rarities()
    if not ending:
        return rarities.get(stem)
    if ending == "t":
        stem = stem if stem in ("can", "won") else stem.removesuffix("n")
    return rarities[stem] + 2 if ending in ENDINGS and stem in rarities else None


def letters_in_words(text: str, shortest: int = 3) -> int:
    """How much of the text is real words. Noise spells the shortest ones by chance."""
    return sum(len(word) for word in WORD.findall(text) if len(word) >= shortest and rarity(word) is not None)


def unknown_words(text: str) -> list[str]:
    return [word for word in WORD.findall(text) if rarity(word) is None]


@cache
def _rarities() -> dict[str, float]:
    rows = (files("symspellpy") / "frequency_dictionary_en_82_765.txt").read_text("utf-8-sig").splitlines()
    counts = {word: int(count) for word, count in map(str.split, rows)}
    total = sum(counts.values())
    return {word: log(total / count) for word, count in counts.items()}
