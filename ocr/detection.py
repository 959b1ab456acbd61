"""Finds where the lines of text are, in a picture of any size and shape."""

from collections.abc import Iterator
from itertools import product
from math import sqrt

import cv2
import numpy as np
from numpy.typing import NDArray
from rapidocr.ch_ppocr_det.utils import DBPostProcess

from ocr import networks
from ocr.boxes import Box, preferring, thickness, whole_lines
from ocr.deadline import Deadline
from ocr.networks import Pixels

# The scale is set by the short side, so a long screenshot keeps its small letters and a thin strip is not blown up.
FAR_SIDES = (64, 192)
OVERVIEW_SIDE = 736
CLOSE_SIDE = 2304
CLOSE_PIXELS = 32_000_000
SMALLEST_SIDE = 320
LEAST_SCALE = 0.8
LARGE_LETTERS = 40

TILE = 1024
TILE_MARGIN = 64
STRIDE = 32
FLAT_RANGE = 8


def find_boxes(pixels: Pixels, deadline: Deadline) -> list[Box]:
    """A box round each line. A large picture is searched twice: whole for large letters, and close up for small."""
    short, long = sorted(pixels.shape[:2])
    if short <= 1.5 * OVERVIEW_SIDE:
        enlarged = min(2, max(1, SMALLEST_SIDE / long))
        return _boxes_at(pixels, min(enlarged, max(OVERVIEW_SIDE / short, LEAST_SCALE)), deadline)
    scale = OVERVIEW_SIDE / short
    overview = _boxes_at(pixels, scale, deadline)
    large = [box for box in overview if thickness(box) * scale >= LARGE_LETTERS]
    close = _boxes_at(pixels, min(1, CLOSE_SIDE / short, sqrt(CLOSE_PIXELS / (short * long))), deadline)
    return preferring(preferring(large, close), overview)


def second_looks(pixels: Pixels, deadline: Deadline) -> Iterator[list[Box]]:
    """Other sets of boxes, from afar and with a margin, both as the picture stands and on its side.

    The detector breaks up or overlooks letters that fill the picture, above all when they lie sideways.
    """
    height, width = pixels.shape[:2]
    on_its_side = np.asarray(cv2.rotate(pixels, cv2.ROTATE_90_COUNTERCLOCKWISE), np.uint8)
    for scale in sorted({min(1, side / min(height, width)) for side in FAR_SIDES}):
        yield _boxes_at(pixels, scale, deadline, margin=STRIDE)
        turned = _boxes_at(on_its_side, scale, deadline, margin=STRIDE)
        yield [np.roll(np.column_stack([width - box[:, 1], box[:, 0]]), 1, axis=0) for box in turned]


def _boxes_at(pixels: Pixels, scale: float, deadline: Deadline, margin: int = 0) -> list[Box]:
    height, width = pixels.shape[:2]
    size = (max(1, round(width * scale)), max(1, round(height * scale)))
    resized = cv2.resize(pixels, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    ground = np.median(np.vstack([resized[0], resized[-1], resized[:, 0], resized[:, -1]]), axis=0).tolist()
    padded = cv2.copyMakeBorder(resized, margin, margin, margin, margin, cv2.BORDER_CONSTANT, value=ground)
    heat = _heat_map(np.asarray(padded, np.uint8), deadline)
    outline = DBPostProcess(box_thresh=0.5, max_candidates=heat.size, unclip_ratio=1.6, use_dilation=True)
    found, _ = outline(heat[None, None], heat.shape)
    boxes = [np.clip((box - margin) / scale, 0, (width, height)).astype(np.float32) for box in found]
    return whole_lines([box for box in boxes if thickness(box) >= 4 and cv2.contourArea(box)])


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
