"""Puts lines in reading order, so that a phrase which wraps stays a phrase."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ocr.recognition import Line

# In line heights.
WORD_GAP = 1.0
LINE_GAP = 0.8


@dataclass(frozen=True)
class Piece:
    """Some text and its extent, in the picture as turned to make that text level."""

    text: str
    left: float
    top: float
    right: float
    bottom: float

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def joined(self, following: "Piece") -> "Piece":
        top, bottom = min(self.top, following.top), max(self.bottom, following.bottom)
        return Piece(f"{self.text} {following.text}", self.left, top, max(self.right, following.right), bottom)


def paragraphs(lines: list[Line]) -> list[str]:
    """Each caption, column or speech bubble as one string, from the top down."""
    found = []
    for turns in range(4):
        if group := [line for line in lines if line.turns == turns]:
            found += _stack(_rows(_levelled(group)))
    return found


def without_repeats(views: Iterable[list[str]]) -> list[str]:
    """The paragraphs of several views of one picture, less those that another view has in full.

    A caption that an animation types out letter by letter is thus kept once, whole.
    """
    kept: list[str] = []
    for view in views:
        earlier = _comparable(" ".join(kept))
        new = [paragraph for paragraph in view if _comparable(paragraph) not in earlier]
        whole = _comparable(" ".join(new))
        kept = [paragraph for paragraph in kept if _comparable(paragraph) not in whole] + new
    return kept


def _comparable(text: str) -> str:
    return f" {' '.join(text.casefold().split())} "


def _levelled(lines: list[Line]) -> list[Piece]:
    corners = np.array([np.roll(line.box, -line.turns, axis=0) for line in lines])
    baselines = corners[:, 1] - corners[:, 0]
    # The median by length, so that one slanted sign does not tilt the page.
    angles = np.angle((baselines @ (1, 1j)) / 1j ** lines[0].turns)
    angle = np.quantile(angles, 0.5, weights=np.linalg.norm(baselines, axis=1), method="inverted_cdf")
    points = (corners @ (1, 1j)) / 1j ** lines[0].turns / np.exp(1j * angle)
    return [
        Piece(line.text, box.real.min(), box.imag[:2].mean(), box.real.max(), box.imag[2:].mean())
        for line, box in zip(lines, points, strict=True)
    ]


def _rows(pieces: list[Piece]) -> list[Piece]:
    """Joins neighbours on one level: the detector often boxes large words one by one."""
    rows: list[Piece] = []
    for piece in sorted(pieces, key=lambda piece: piece.left):
        for index, row in enumerate(rows):
            height = min(row.height, piece.height)
            if _level(row, piece) and -height < piece.left - row.right < WORD_GAP * height:
                rows[index] = row.joined(piece)
                break
        else:
            rows.append(piece)
    return rows


def _level(a: Piece, b: Piece) -> bool:
    return min(a.bottom, b.bottom) - max(a.top, b.top) > 0.5 * max(a.height, b.height)


def _stack(rows: list[Piece]) -> list[str]:
    blocks: list[list[Piece]] = []
    for row in _top_down(rows):
        for block in reversed(blocks):
            if _continues(block[-1], row):
                block.append(row)
                break
        else:
            blocks.append([row])
    return [" ".join(row.text for row in block) for block in blocks]


def _top_down(rows: list[Piece]) -> list[Piece]:
    levels: list[list[Piece]] = []
    for row in sorted(rows, key=lambda row: row.top + row.bottom):
        if levels and _level(levels[-1][0], row):
            levels[-1].append(row)
        else:
            levels.append([row])
    return [row for level in levels for row in sorted(level, key=lambda row: row.left)]


def _continues(above: Piece, row: Piece) -> bool:
    smaller, larger = sorted((above.height, row.height))
    in_column = min(above.right, row.right) > max(above.left, row.left)
    return in_column and larger < 2 * smaller and row.top - above.bottom < LINE_GAP * larger
