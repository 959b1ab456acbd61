"""Runs the engines over the views of one picture. Importing this loads their libraries, so only workers should."""

from PIL import Image

from ocr import explicit, layout
from ocr.boxes import preferring, thickness
from ocr.deadline import Deadline
from ocr.detection import find_boxes, second_looks
from ocr.dictionary import letters_in_words
from ocr.legibility import amount_of_writing
from ocr.networks import Pixels
from ocr.proofreading import Proofreader
from ocr.recognition import Line, Recogniser

HUGE_LETTERS = 200


class Reader:
    """Gathers what it finds as it goes, so that `text` and `tags` hold the part read even after a failure."""

    def __init__(self, seconds: float) -> None:
        self.tags: set[str] = set()
        self._views: list[list[str]] = []
        self._writing_found = self._writing_read = 0.0
        self._deadline = Deadline(seconds)
        self._recogniser = Recogniser(self._deadline)
        self._proofreader = Proofreader(self._deadline)

    @property
    def text(self) -> str:
        return "\n".join(layout.without_repeats(self._views))

    @property
    def is_illegible(self) -> bool:
        """Most of the writing made no sense: it is scrawled, or in a script that the engines do not know."""
        return self._writing_read < self._writing_found / 2

    def read(self, view: Pixels) -> None:
        """Raises TimeoutError once the time is up."""
        if explicit.TAG not in self.tags and explicit.explicit_score(Image.fromarray(view)) >= explicit.THRESHOLD:
            self.tags.add(explicit.TAG)
        lines = self._lines(view)
        legible = self._proofreader.read(lines)
        self._views.append(layout.paragraphs(legible))
        self._writing_found += amount_of_writing(lines)
        self._writing_read += amount_of_writing(legible)

    def _lines(self, view: Pixels) -> list[Line]:
        boxes = find_boxes(view, self._deadline)
        best = self._recogniser.read(view, boxes)
        if _worth(best) and all(thickness(box) < HUGE_LETTERS for box in boxes):
            return best
        for others in second_looks(view, self._deadline):
            lines = self._recogniser.read(view, preferring(others, boxes))
            if _worth(lines) > _worth(best) and _letters(lines) >= _letters(best):
                best = lines
        return best


def _worth(lines: list[Line]) -> int:
    return sum(letters_in_words(line.text) for line in lines if line.is_convincing)


def _letters(lines: list[Line]) -> int:
    """Guards a name or a misspelling against being traded for a shorter real word."""
    return sum(len(line.certainties) for line in lines if line.is_convincing)
