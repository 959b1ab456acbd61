"""Reads each line with RapidOCR's recogniser, whichever way up it lies."""

import unicodedata
from dataclasses import dataclass
from hashlib import blake2b
from itertools import groupby

import cv2
import numpy as np
from rapidocr.utils.process_img import get_rotate_crop_image

from ocr import networks
from ocr.deadline import Deadline
from ocr.detection import Box, sides
from ocr.dictionary import known_words
from ocr.networks import Pixels
from ocr.spacing import respace

LINE_HEIGHT = 48
LONGEST_PIECE = 4096
CONVINCING = 0.93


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
    def plausibility(self) -> float:
        """Upside-down letters can be read with confidence, but they seldom spell words."""
        in_words = sum(len(word) for word in known_words(self.text) if len(word) > 1)
        return self.confidence + 0.1 * in_words / max(1, len(self.certainties))


class Recogniser:
    """Reads the lines of one picture, remembering those that come again in a later frame."""

    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._seen: dict[bytes, tuple[str, tuple[float, ...]]] = {}

    def read(self, pixels: Pixels, boxes: list[Box]) -> list[Line]:
        lines = []
        letters_by_turns = [0, 0, 0, 0]
        # The longest lines show which way up the picture is, and a short one is too ambiguous to say.
        for box in sorted(boxes, key=lambda box: min(sides(box)) / max(sides(box))):
            line = self._read_line(pixels, box, usual=int(np.argmax(letters_by_turns)), first=not any(letters_by_turns))
            if line.confidence >= CONVINCING:
                letters_by_turns[line.turns] += len(line.text)
            lines.append(line)
        return lines

    def _read_line(self, pixels: Pixels, box: Box, *, usual: int, first: bool) -> Line:
        best = None
        for turns in _possible_turns(box, usual):
            self._deadline.check()
            strip = _cut_out(pixels, box, turns)
            key = blake2b(strip.tobytes()).digest()
            if key not in self._seen:
                self._seen[key] = _recognise(strip)
            line = Line(*self._seen[key], box, turns, strip)
            if best is None or line.plausibility > best.plausibility + 0.03:
                best = line
            if best.plausibility >= CONVINCING + (0.1 if first else 0.06):
                break
        assert best is not None
        return best


def _possible_turns(box: Box, usual: int) -> list[int]:
    width, height = sides(box)
    lengthwise = [0, 2] if width >= height else [1, 3]
    if max(width, height) < 2 * min(width, height):
        return list(dict.fromkeys([usual, *lengthwise]))
    return sorted(lengthwise, key=lambda turns: turns != usual)


def _cut_out(pixels: Pixels, box: Box, turns: int) -> Pixels:
    corners = np.roll(box, -turns, axis=0)
    width, height = sides(corners)
    crop = get_rotate_crop_image(pixels, corners)
    if (crop.shape[0] > crop.shape[1]) != (height > width) and height >= 1.4 * width:
        crop = np.rot90(crop, -1)  # RapidOCR lays every tall crop on its side.
    size = (max(8, round(LINE_HEIGHT * width / height)), LINE_HEIGHT)
    interpolation = cv2.INTER_AREA if height > LINE_HEIGHT else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(crop, size, interpolation=interpolation), np.uint8)


def _recognise(strip: Pixels) -> tuple[str, tuple[float, ...]]:
    """Greedy CTC decoding, which also notes how nearly a space was seen between each two characters."""
    steps = []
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
