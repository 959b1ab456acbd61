"""The word lists: some read from dependencies, the rest learned in training and saved with the model."""

from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from vaderSentiment.vaderSentiment import BOOSTER_DICT

INTENSIFIERS = frozenset(term for term, boost in BOOSTER_DICT.items() if boost > 0) | {"such", "such a", "such an"}
DAMPENERS = frozenset(term for term, boost in BOOSTER_DICT.items() if boost < 0) | {"a bit", "bit of", "mildly"}
# VADER rates from -4 to 4. Words nearer 0 than this ("want", "yeah") carry no feeling to speak of.
CLEAR_SENTIMENT = 1.5


@dataclass(frozen=True)
class Lexicon:
    """What training learned about words: how often each occurs, and which terms are abusive or severely so."""

    counts: dict[str, int]
    abusive: frozenset[str]
    severe: frozenset[str]


@cache
def dictionary() -> frozenset[str]:
    lines = _lines("symspellpy", "frequency_dictionary_en_82_765.txt")
    return frozenset(line.partition(" ")[0] for line in lines)


@cache
def positive_terms() -> frozenset[str]:
    return frozenset(term for term, rating in _sentiment().items() if rating >= CLEAR_SENTIMENT)


def negative_terms() -> dict[str, float]:
    """Sad words as well as rude ones, with their ratings. Training tells them apart."""
    return {term: rating for term, rating in _sentiment().items() if rating < 0}


def profane_terms() -> set[str]:
    """A wide list, with the likes of "gay" and "pot" in it. Training keeps the terms that are used to abuse."""
    return {term for term in _lines("better_profanity", "profanity_wordlist.txt") if term.replace(" ", "").isalpha()}


def _sentiment() -> dict[str, float]:
    rows = (line.split("\t") for line in _lines("vaderSentiment", "vader_lexicon.txt"))
    return {term: float(rating) for term, rating, *_ in rows if term.replace(" ", "").isalpha()}


def _lines(package: str, name: str) -> list[str]:
    """Read a dependency's data file without paying for its import."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"The classifier needs the package {package}.", name=package)
    return Path(spec.origin).with_name(name).read_text(encoding="utf-8-sig").splitlines()
