"""Reads each line with RapidOCR's recogniser, whichever way up it lies."""

import unicodedata
from dataclasses import dataclass
from hashlib import blake2b
from itertools import groupby

import cv2
import numpy as np

from ocr import networks
from ocr.boxes import Box, elongation, sides
from ocr.deadline import Deadline
from ocr.dictionary import letters_in_words
from ocr.networks import Pixels
from ocr.spacing import respace

LINE_HEIGHT = 48
LONGEST_PIECE = 4096
CONVINCING = 0.93
# These two are on the scale of `Line.plausibility`, which runs to 1.1.
BEYOND_DOUBT = 1.02
CLEARLY_BETTER = 0.03


@dataclass(frozen=True, eq=False)
class Line:
    text: str
    certainties: tuple[float, ...]
    """One for each character of `text` that is not a space."""
    box: Box
    turns: int
    """The anticlockwise quarter turns that bring the line upright."""
    strip: Pixels
    """The line's own pixels, upright."""

    @property
    def confidence(self) -> float:
        return sum(self.certainties) / max(1, len(self.certainties))

    @property
    def is_convincing(self) -> bool:
        return self.confidence >= CONVINCING

    @property
    def plausibility(self) -> float:
        """Upside-down letters can be read with confidence, but they seldom spell words."""
        return self.confidence + 0.1 * letters_in_words(self.text, shortest=2) / max(1, len(self.certainties))


class Recogniser:
    """Reads the lines of one picture, remembering those that come again in a later frame."""

    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._seen: dict[bytes, tuple[str, tuple[float, ...]]] = {}

    def read(self, pixels: Pixels, boxes: list[Box]) -> list[Line]:
        lines = []
        letters_by_turns = [0, 0, 0, 0]
        # The longest lines show which way up the picture is, and a short one is too ambiguous to say.
        for box in sorted(boxes, key=elongation, reverse=True):
            line = self._read_line(pixels, box, usual=int(np.argmax(letters_by_turns)))
            if line.is_convincing:
                letters_by_turns[line.turns] += len(line.text)
            lines.append(line)
        return lines

    def _read_line(self, pixels: Pixels, box: Box, usual: int) -> Line:
        likeliest, *others = _possible_turns(box, usual)
        best = self._read_turned(pixels, box, likeliest)
        for turns in others:
            if best.plausibility >= BEYOND_DOUBT:
                break
            line = self._read_turned(pixels, box, turns)
            if line.plausibility > best.plausibility + CLEARLY_BETTER:
                best = line
        return best

    def _read_turned(self, pixels: Pixels, box: Box, turns: int) -> Line:
        self._deadline.check()
        strip = _cut_out(pixels, box, turns)
        key = blake2b(strip.tobytes()).digest()
        if key not in self._seen:
            self._seen[key] = _recognise(strip)
        return Line(*self._seen[key], box, turns, strip)


def _possible_turns(box: Box, usual: int) -> list[int]:
    width, height = sides(box)
    lengthwise = [0, 2] if width >= height else [1, 3]
    if elongation(box) < 2:
        return list(dict.fromkeys([usual, *lengthwise]))
    return sorted(lengthwise, key=lambda turns: turns != usual)


def _cut_out(pixels: Pixels, box: Box, turns: int) -> Pixels:
    corners = np.roll(box, -turns, axis=0)
    width, height = (round(side) for side in sides(corners))
    level = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
    warp = cv2.getPerspectiveTransform(corners, level)
    crop = cv2.warpPerspective(pixels, warp, (width, height), flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)
    size = (max(8, round(LINE_HEIGHT * width / height)), LINE_HEIGHT)
    interpolation = cv2.INTER_AREA if height > LINE_HEIGHT else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(crop, size, interpolation=interpolation), np.uint8)


def _recognise(strip: Pixels) -> tuple[str, tuple[float, ...]]:
    """Greedy CTC decoding, which also notes how nearly a space was seen between each two characters."""
    steps: list[tuple[int, float, float]] = []
    for piece in np.array_split(strip, -(-strip.shape[1] // LONGEST_PIECE), axis=1):
        padded = np.pad(piece, [(0, 0), (0, max(16, 160 - piece.shape[1])), (0, 0)], constant_values=127)
        output = networks.run(networks.RECOGNISER, padded)
        steps += zip(output.argmax(axis=1).tolist(), output.max(axis=1).tolist(), output[:, -1].tolist(), strict=True)

    text, certainties, gaps, gap = "", [], [], 0.0
    for index, run in groupby(steps, key=lambda step: step[0]):
        _, scores, spaces = zip(*run, strict=True)
        gap = max(gap, *spaces)
        for character in unicodedata.normalize("NFKC", networks.alphabet()[index]).replace("’", "'"):
            text += character
            gaps.append(gap)
            gap = spaces[-1]
            if not character.isspace():
                certainties.append(max(scores))
    return " ".join(respace(text, gaps).split()), tuple(certainties)
