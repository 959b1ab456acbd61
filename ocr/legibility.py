"""Measures writing apart from what it says, to tell how much of it went unread."""

import cv2

from ocr.boxes import elongation, thickness
from ocr.recognition import Line
from ocr.tesseract import dark_on_light

# Texture is now and then taken for a short word, but hardly ever for a line this long and this tall.
LONG_LINE = 5
LEGIBLE_HEIGHT = 14
SPECK = 20
FEWEST_LETTERS = 4


def amount_of_writing(lines: list[Line]) -> float:
    """The total length, in line heights, of the lines that are unmistakably writing."""
    return sum(elongation(line.box) for line in lines if _is_writing(line))


def _is_writing(line: Line) -> bool:
    """A fence or a row of windows is made of convex shapes, and in any script most letters are not."""
    if elongation(line.box) < LONG_LINE or thickness(line.box) < LEGIBLE_HEIGHT:
        return False
    _, ink = cv2.threshold(dark_on_light(line.strip), 0, 255, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)
    outlines, _ = cv2.findContours(ink, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    shapes = [outline for outline in outlines if cv2.contourArea(outline) > SPECK]
    letters = sum(cv2.contourArea(shape) < 0.8 * cv2.contourArea(cv2.convexHull(shape)) for shape in shapes)
    return letters >= max(FEWEST_LETTERS, len(shapes) / 3)
