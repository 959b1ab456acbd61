"""Recognises a picture after it has been resized or recompressed.

A perceptual hash finds the candidates through an index. It cannot tell two captions on one background apart, so a
small grey miniature, compared patch by patch, has the last word.
"""

import imagehash
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from ocr.decoding import frames, on_ground, open_image

Levels = NDArray[np.float32]

HASH_SIDE = 16
HASH_BYTES = HASH_SIDE**2 // 8
BAND_BYTES = 2
MINIATURE_SIDE = 128
SMALLEST_SIDE = 16
PATCH_SIDE = 5
# The layout of a fingerprint: the hash, the picture's short side, the miniature.
MINIATURE_START = HASH_BYTES + 2

# In grey levels.
MIN_DETAIL = 12
LEAST_TOLERANCE = 5
MOST_TOLERANCE = 28
DOUBLING_CONTRAST = 64  # A patch with this much contrast may differ by twice the tolerance.


def fingerprint(data: bytes) -> bytes:
    """16,418 bytes that stand for the picture (an animation's first frame). Raises ImageError for a refused file."""
    grey = on_ground(next(frames(*open_image(data))), "white").convert("L")
    miniature = grey.resize((MINIATURE_SIDE, MINIATURE_SIDE), Image.Resampling.BICUBIC)
    bits = imagehash.phash(miniature, hash_size=HASH_SIDE).hash
    return np.packbits(bits).tobytes() + min(grey.size).to_bytes(2) + miniature.tobytes()


def keys(fp: bytes) -> list[int]:
    """Integers to index. Copies of a picture share at least one; confirm each candidate with `same_picture`.

    Empty for a blank or near-flat picture, which nobody can claim.
    """
    if _is_flat(fp):
        return []
    starts = range(0, HASH_BYTES, BAND_BYTES)
    return [int.from_bytes(bytes([start]) + fp[start : start + BAND_BYTES]) for start in starts]


def same_picture(a: bytes, b: bytes) -> bool:
    """Resizing and compression disturb a picture all over, and most at its edges. Other words change a few patches."""
    if _is_flat(a) or _is_flat(b):
        return False
    # The finest detail of a small copy is not to be trusted.
    short_side = min(int.from_bytes(fp[HASH_BYTES:MINIATURE_START]) for fp in (a, b))
    side = min(max(short_side // 2, SMALLEST_SIDE), MINIATURE_SIDE)
    one, other = (_levels(_miniature(fp, side)) for fp in (a, b))
    difference = np.sqrt(_patch_means(np.square(one - other)))
    contrast = np.maximum(_contrast(one), _contrast(other))
    noise = float(np.percentile(difference, 70))
    tolerance = min(LEAST_TOLERANCE * (1 + noise), MOST_TOLERANCE)
    return bool(np.all(difference <= tolerance * (1 + contrast / DOUBLING_CONTRAST)))


def _miniature(fp: bytes, side: int) -> Image.Image:
    stored = Image.frombytes("L", (MINIATURE_SIDE, MINIATURE_SIDE), fp[MINIATURE_START:])
    return stored.resize((side, side), Image.Resampling.BICUBIC)


def _levels(image: Image.Image) -> Levels:
    return np.asarray(image, np.float32)


def _patch_means(levels: Levels) -> Levels:
    for _axis in range(2):
        levels = sliding_window_view(levels, PATCH_SIDE, axis=0).mean(axis=2).T
    return levels


def _contrast(levels: Levels) -> Levels:
    """The standard deviation of each patch."""
    return np.sqrt(np.abs(_patch_means(np.square(levels)) - np.square(_patch_means(levels))))


def _is_flat(fp: bytes) -> bool:
    miniature = _miniature(fp, MINIATURE_SIDE // 2)
    detail = _levels(miniature) - _levels(miniature.filter(ImageFilter.GaussianBlur(3)))
    return bool(np.abs(detail).max() < MIN_DETAIL)
