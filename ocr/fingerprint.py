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

HASH_SIDE = 16
HASH_BYTES = HASH_SIDE**2 // 8
BAND_BYTES = 2
MINIATURE_SIDE = 64
PATCH_SIDE = 3
# The layout of a fingerprint: the hash, the picture's short side, the miniature.
MINIATURE_START = HASH_BYTES + 2

# In grey levels.
MIN_DETAIL = 12
LEAST_TOLERANCE = 4
MOST_TOLERANCE = 36


def fingerprint(data: bytes) -> bytes:
    """4,130 bytes that stand for the picture (an animation's first frame). Raises ImageError for a refused file."""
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
    """Resizing and compression disturb a picture all over, whereas other words change a few patches far more."""
    if _is_flat(a) or _is_flat(b):
        return False
    difference = np.abs(_miniature(a) - _miniature(b))
    patches = sliding_window_view(difference, (PATCH_SIDE, PATCH_SIDE)).mean(axis=(2, 3))
    short_side = min(int.from_bytes(fp[HASH_BYTES:MINIATURE_START]) for fp in (a, b))
    noise = 10 * float(np.percentile(patches, 70))
    blur = 40 * (MINIATURE_SIDE / short_side) ** 2
    return bool(patches.max() <= min(LEAST_TOLERANCE + noise + blur, MOST_TOLERANCE))


def _miniature(fp: bytes) -> NDArray[np.float32]:
    return np.frombuffer(fp, np.uint8, offset=MINIATURE_START).reshape(MINIATURE_SIDE, -1).astype(np.float32)


def _is_flat(fp: bytes) -> bool:
    miniature = Image.frombytes("L", (MINIATURE_SIDE, MINIATURE_SIDE), fp[MINIATURE_START:])
    detail = _miniature(fp) - np.asarray(miniature.filter(ImageFilter.GaussianBlur(3)))
    return bool(np.abs(detail).max() < MIN_DETAIL)
