"""The geometry of the boxes drawn round lines of text."""

from collections.abc import Iterator

import cv2
import numpy as np
from numpy.typing import NDArray
from rapidocr.ch_ppocr_det.utils import DBPostProcess
from shapely import Polygon

Box = NDArray[np.float32]
"""Four corners, clockwise from the top left."""


def sides(box: Box) -> tuple[float, float]:
    """Width and height."""
    return float(np.linalg.norm(box[1] - box[0])), float(np.linalg.norm(box[3] - box[0]))


def thickness(box: Box) -> float:
    return min(sides(box))


def elongation(box: Box) -> float:
    """Length over thickness, which is roughly how many letters there is room for."""
    return max(sides(box)) / thickness(box)


def preferring(taken: list[Box], others: list[Box]) -> list[Box]:
    """The first boxes, and those of the others that lie elsewhere."""
    stack = np.array(taken, np.float32)
    return taken + [box for box in others if sum(share for _, share in _overlaps(box, stack)) < 0.5]


def whole_lines(boxes: list[Box]) -> list[Box]:
    """Joins overlapping boxes that lie end to end. Read apart, both would hold the letter that they share."""
    lines = np.empty((0, 4, 2), np.float32)
    for box in boxes:
        joined = []
        for index, _ in _overlaps(box, lines):
            both = cv2.boxPoints(cv2.minAreaRect(np.vstack([box, lines[index]]))).astype(np.float32)
            thinner, thicker = sorted((thickness(box), thickness(lines[index])))
            if thickness(both) < min(1.3 * thicker, 1.8 * thinner):
                box = DBPostProcess().order_points_clockwise(both)
                joined.append(index)
        lines = np.concatenate([np.delete(lines, joined, axis=0), [box]])
    return list(lines)


def _overlaps(box: Box, others: NDArray[np.float32]) -> Iterator[tuple[int, float]]:
    """The index of each other box that this one meets, and the share of the smaller that lies in both."""
    others = others.reshape(-1, 4, 2)
    near = (others.min(axis=1) < box.max(axis=0)) & (others.max(axis=1) > box.min(axis=0))
    for index in np.flatnonzero(near.all(axis=1)).tolist():
        ours, theirs = Polygon(box).convex_hull, Polygon(others[index]).convex_hull
        if shared := ours.intersection(theirs).area:
            yield index, shared / min(ours.area, theirs.area)
