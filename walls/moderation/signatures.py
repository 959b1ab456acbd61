"""MinHash signatures, which tell whether two texts are the same message lightly changed."""

import hashlib
from dataclasses import dataclass
from typing import Self

import numpy as np
import regex
from numpy.typing import NDArray

from rules.words.folding import fold

SHINGLE = 4
BANDS, ROWS = 24, 3
ALIKE_FROM = 0.5
"""The share of their runs of four letters that two texts must have in common."""

_LOOK_ALIKES = str.maketrans("авекмнорстухіјѕαβεικνορτυχ013457@$l", "abekmhopctyxijsabeikvoptuxoieastasi")
_NOT_A_LETTER = regex.compile(r"[^\p{L}\p{N}]+")
_STRETCHED = regex.compile(r"(.)\1+")
_DENSE = regex.compile(r"[\p{Han}\p{Hangul}\p{Hiragana}\p{Katakana}]")


def _multipliers(purpose: bytes, *shape: int) -> NDArray[np.uint64]:
    """Odd numbers that look random and never change, since signatures are stored."""
    noise = hashlib.shake_128(purpose).digest(8 * int(np.prod(shape)))
    return np.asarray(np.frombuffer(noise, "<u8").reshape(shape) | np.uint64(1))


_FOR_SHINGLES = _multipliers(b"shingles", SHINGLE)
_FOR_HASHES = _multipliers(b"hashes", BANDS * ROWS, 1)
_FOR_KEYS = _multipliers(b"keys", BANDS, ROWS)


def skeleton(text: str) -> str:
    """The letters alone, without the case, accents, look-alikes, stretching and spacing that a copy may vary."""
    return str(_STRETCHED.sub(r"\1", _NOT_A_LETTER.sub("", fold(text).translate(_LOOK_ALIKES))))


def length(letters: str) -> int:
    """In letters of an alphabet: a Chinese, Japanese or Korean character says as much as about three."""
    return len(letters) if letters.isascii() else len(letters) + 2 * len(_DENSE.findall(letters))


@dataclass(frozen=True)
class Signature:
    value: bytes

    @classmethod
    def of(cls, letters: str) -> Self:
        """Sign a `skeleton`."""
        codes = np.frombuffer(letters.ljust(SHINGLE).encode("utf-32-le"), "<u4").astype(np.uint64)
        count = len(codes) - SHINGLE + 1
        shingles = np.zeros(count, np.uint64)
        for offset, multiplier in enumerate(_FOR_SHINGLES):
            shingles += codes[offset : offset + count] * multiplier
        shingles ^= shingles >> np.uint64(29)
        least = (_FOR_HASHES * shingles).min(axis=1)
        return cls((least >> np.uint64(24)).astype("<u4").tobytes())

    def keys(self) -> list[int]:
        """For an index. Alike texts nearly always share one, and unrelated texts nearly never."""
        bands = self._hashes().astype(np.uint64).reshape(BANDS, ROWS)
        return list((bands * _FOR_KEYS).sum(axis=1).view(np.int64).tolist())

    def resembles(self, other: bytes | memoryview) -> bool:
        return bool(np.count_nonzero(self._hashes() == np.frombuffer(other, "<u4")) >= ALIKE_FROM * BANDS * ROWS)

    def _hashes(self) -> NDArray[np.uint32]:
        return np.frombuffer(self.value, "<u4")
