"""Runs the engines over the views of one picture. Importing this loads them, so only workers should."""

from PIL import Image

from ocr import explicit, layout
from ocr.deadline import Deadline
from ocr.detection import find_boxes
from ocr.networks import Pixels
from ocr.proofreading import Proofreader
from ocr.recognition import Recogniser


class Reader:
    """Gathers what it finds as it goes, so that `text` and `tags` hold the part read even after a failure."""

    def __init__(self, seconds: float) -> None:
        self.tags: set[str] = set()
        self._views: list[list[str]] = []
        self._deadline = Deadline(seconds)
        self._recogniser = Recogniser(self._deadline)
        self._proofreader = Proofreader(self._deadline)

    @property
    def text(self) -> str:
        return "\n".join(layout.without_repeats(self._views))

    def read(self, view: Pixels) -> None:
        """Raises TimeoutError once the time is up."""
        lines = self._recogniser.read(view, find_boxes(view, self._deadline))
        self._views.append(layout.paragraphs(self._proofreader.read(lines)))
        if explicit.TAG not in self.tags and explicit.explicit_score(Image.fromarray(view)) >= explicit.THRESHOLD:
            self.tags.add(explicit.TAG)
