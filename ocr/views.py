"""The different things that a picture can show a viewer: each frame, on a light page and on a dark one."""

from collections import deque
from collections.abc import Iterable, Iterator

import cv2
import numpy as np
from PIL import Image

from ocr.decoding import on_ground
from ocr.networks import Pixels

# A shape that stands out on a page of any grey stands out at least as much on one of these.
GROUNDS = ("white", "black")
# In levels of one colour channel. Compression makes a still scene shimmer by about this much.
UNCHANGED = 12
FAINT = 96


def distinct_views(frames: Iterable[Image.Image]) -> Iterator[Pixels]:
    """Skips a view only if none of its pixels differs visibly from the last view given on the same ground."""
    recent: deque[Pixels] = deque(maxlen=len(GROUNDS))
    for frame in frames:
        for ground in GROUNDS if frame.mode == "RGBA" else GROUNDS[:1]:
            view = _strengthened(np.asarray(on_ground(frame, ground)))
            if not any(_alike(view, other) for other in recent):
                recent.append(view)
                yield view


def _strengthened(view: Pixels) -> Pixels:
    """Pale grey on white is legible to a person but not to the detector."""
    low, high = int(view.min()), int(view.max())
    if not 2 < high - low < FAINT:
        return view
    stretched: Pixels = (view - low) * (255 // (high - low))
    return stretched


def _alike(a: Pixels, b: Pixels) -> bool:
    return a.shape == b.shape and cv2.norm(a, b, cv2.NORM_INF) <= UNCHANGED
