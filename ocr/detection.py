"""Finds where the lines of text are, in a picture of any size and shape."""

from collections.abc import Iterator
from itertools import product
from math import sqrt

import cv2
import numpy as np
from numpy.typing import NDArray
from rapidocr.ch_ppocr_det.utils import DBPostProcess

from ocr import networks
from ocr.deadline import Deadline
from ocr.networks import Pixels

Box = NDArray[np.float32]
"""Four corners, clockwise from the top left."""

# The scale is set by the short side, so a long screenshot keeps its small letters and a thin strip is not blown up.
OVERVIEW_SIDE = 736
CLOSE_SIDE = 2304
CLOSE_PIXELS = 32_000_000
SMALLEST_SIDE = 320
LARGE_LETTERS = 40

TILE = 1024
TILE_MARGIN = 64
STRIDE = 32
FLAT_RANGE = 8


def find_boxes(pixels: Pixels, deadline: Deadline) -> list[Box]:
    """A box round each line. A large picture is searched twice: from afar for large letters, and close for small."""
    height, width = pixels.shape[:2]
    short, long = sorted((height, width))
    if short <= 1.5 * OVERVIEW_SIDE:
        enlarged = min(2, max(1, SMALLEST_SIDE / long))
        return _boxes_at(pixels, min(enlarged, max(OVERVIEW_SIDE / short, _close_scale(pixels) * 0.8)), deadline)
    scale = OVERVIEW_SIDE / short
    overview = _boxes_at(pixels, scale, deadline)
    large = [box for box in overview if min(sides(box)) * scale >= LARGE_LETTERS]
    boxes = large + _outside(_boxes_at(pixels, _close_scale(pixels), deadline), large)
    return boxes + _outside(overview, boxes)


def sides(box: Box) -> tuple[float, float]:
    """Width and height."""
    return float(np.linalg.norm(box[1] - box[0])), float(np.linalg.norm(box[3] - box[0]))


def _close_scale(pixels: Pixels) -> float:
    height, width = pixels.shape[:2]
    return min(1, CLOSE_SIDE / min(height, width), sqrt(CLOSE_PIXELS / (height * width)))


def _outside(boxes: list[Box], taken: list[Box]) -> list[Box]:
    def covered(box: Box) -> float:
        return sum(cv2.intersectConvexConvex(box, other)[0] for other in taken) / cv2.contourArea(box)

    return [box for box in boxes if covered(box) < 0.5]


def _boxes_at(pixels: Pixels, scale: float, deadline: Deadline) -> list[Box]:
    height, width = pixels.shape[:2]
    size = (max(1, round(width * scale)), max(1, round(height * scale)))
    resized = cv2.resize(pixels, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    heat = _heat_map(np.asarray(resized, np.uint8), deadline)
    outline = DBPostProcess(box_thresh=0.5, max_candidates=heat.size, unclip_ratio=1.6, use_dilation=True)
    boxes, _ = outline(heat[None, None], (height, width))
    return [box for box in np.asarray(boxes, np.float32) if cv2.contourArea(box)]


def _heat_map(pixels: Pixels, deadline: Deadline) -> NDArray[np.float32]:
    """How likely each pixel is to be text. Tiles bound the memory; joining their maps keeps lines in one piece."""
    heat = np.zeros(pixels.shape[:2], np.float32)
    for (rows, kept_rows), (columns, kept_columns) in product(*map(_spans, heat.shape)):
        deadline.check()
        tile = pixels[rows, columns]
        if max(np.ptp(tile[:, :, channel]) for channel in range(3)) > FLAT_RANGE:
            padding = [(0, -side % STRIDE) for side in tile.shape[:2]]
            found = networks.run(networks.DETECTOR, np.pad(tile, [*padding, (0, 0)], mode="edge"))[0]
            heat[rows, columns][kept_rows, kept_columns] = found[kept_rows, kept_columns]
    return heat


def _spans(length: int) -> Iterator[tuple[slice, slice]]:
    """Each tile's extent with its margins, and the part of that extent which is its own."""
    step = length if length <= TILE + 2 * TILE_MARGIN else TILE
    for start in range(0, length, step):
        margin = min(start, TILE_MARGIN)
        own = min(step, length - start)
        yield slice(start - margin, start + own + TILE_MARGIN), slice(margin, margin + own)
