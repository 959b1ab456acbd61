"""What a picture says. The engines load on the first call, so importing this is cheap."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from PIL import Image

from ocr.decoding import ImageError, frames, open_image
from ocr.keywords import embedded_keywords
from plaintext.marks import hashtags

TIME_LIMIT = 120


@dataclass(frozen=True)
class Reading:
    text: str
    """In reading order, one paragraph a line."""
    tags: frozenset[str]
    """Lower-case and without "#": embedded keywords, hashtags in the picture, and `explicit`."""
    complete: bool = True
    """False if something may have gone unread. `text` and `tags` then hold what was found."""
    problem: str = ""
    """Why the reading is incomplete, in words fit to show a member."""


def read_image(data: bytes, *, seconds: float = TIME_LIMIT) -> Reading:
    """Read everything that the picture can show, on one thread, stopping soon after `seconds`.

    A refused, damaged or overlong picture gives an incomplete reading. A fault in the machine or an engine is raised,
    since another try may succeed.
    """
    from ocr.reader import Reader
    from ocr.views import distinct_views

    reader = Reader(seconds)
    problem = ""
    try:
        keywords, shown = _unpack(data)
        reader.tags |= keywords
        for view in distinct_views(shown):
            reader.read(view)
        if reader.is_illegible:
            problem = "This picture has writing that could not be read."
    except ImageError as error:
        problem = str(error)
    except TimeoutError:
        problem = "This picture has too much in it to be read in the time allowed."
    text = reader.text
    return Reading(text, hashtags(text) | reader.tags, complete=not problem, problem=problem)


def _unpack(data: bytes) -> tuple[frozenset[str], Iterable[Image.Image]]:
    """The keywords and the frames. A still's decoder, which may hold 700 MB, is let go before the engines run."""
    image, count = open_image(data)
    shown = frames(image, count)
    first = next(shown)  # A PNG may keep its keywords after its pixels.
    return embedded_keywords(image), chain([first], shown) if count > 1 else [first]
