"""Which rows are used for what, and how much each source counts."""

import re
import tomllib
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import compress
from pathlib import Path
from typing import Self

import numpy as np
from rapidfuzz import fuzz, process

from classifier.examples import Example
from plaintext.files import FileError, decode

SHIPPED_RECIPE = Path(__file__).parent.parent / "data" / "recipe.toml"
NEARLY_EQUAL = 85


class Part(Enum):
    """The networks learn from rows that the encoder has not seen, or they would trust it too much."""

    ENCODER = "encoder"
    NETWORKS = "networks"
    VALIDATION = "validation"
    TEST = "test"


@dataclass(frozen=True)
class Source:
    repeats: float = 1.0
    yes: Mapping[str, float] = field(default_factory=dict)
    no: float = 1.0
    trust: Mapping[str, float] = field(default_factory=dict)
    ceiling: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Recipe:
    held_out: Sequence[str] = ()
    unseen_words: Sequence[str] = ()
    sources: Mapping[str, Source] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            saved = tomllib.loads(decode(path.read_bytes()))
            sources = {name: Source(**source) for name, source in saved.pop("sources", {}).items()}
            return cls(sources=sources, **saved)
        except (OSError, tomllib.TOMLDecodeError, TypeError, AttributeError) as error:
            raise FileError(f"The recipe {path} cannot be read: {error}") from None

    def source(self, example: Example) -> Source:
        return self.sources.get(example.source) or Source()

    def is_unseen(self, example: Example) -> bool:
        """Whether one of the text's words is kept out of training, so that it can be measured on as a new one."""
        words = re.findall(r"\w+", example.text.lower())
        return not {word.removesuffix("s") for word in words}.isdisjoint(self.unseen_words)

    def part(self, example: Example) -> Part:
        """Follows from the text alone, so a row keeps its part whatever the seed, the order or the other rows."""
        if example.source in self.held_out:
            return Part.TEST
        percentile = zlib.crc32(_key(example.text).encode()) % 100
        if percentile < 5:
            # The written examples have test files of their own.
            return Part.VALIDATION if example.source == "written" else Part.TEST
        if percentile < 9:
            return Part.VALIDATION
        return Part.NETWORKS if percentile < 19 else Part.ENCODER


def without(examples: Sequence[Example], protected: Iterable[Example]) -> list[Example]:
    """The examples that neither equal nor nearly equal a protected text."""
    keys, banned = [_key(example.text) for example in examples], [_key(example.text) for example in protected]
    if not banned:
        return list(examples)
    kept: list[bool] = []
    for start in range(0, len(keys), 20_000):
        block = keys[start : start + 20_000]
        likeness = process.cdist(banned, block, scorer=fuzz.ratio, score_cutoff=NEARLY_EQUAL, dtype=np.uint8)
        kept += (likeness.max(axis=0) == 0).tolist()
    return list(compress(examples, kept))


def _key(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.lower())) or ascii(text)
