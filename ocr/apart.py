"""Copies a large picture in a short-lived process, so that the caller does not grow by up to a gigabyte."""

from ocr.files import CleanCopy, ImageError, clean_copy, inspect
from plumbing.apart import SMALL_PIXELS, Overwhelmed, apart


def clean_copy_apart(data: bytes) -> CleanCopy:
    """As `clean_copy`. A picture that takes too long, or more memory than there is, also raises ImageError."""
    info = inspect(data)
    if info.width * info.height * info.frames <= SMALL_PIXELS:
        return clean_copy(data)
    try:
        return apart(clean_copy, data)
    except Overwhelmed as error:
        raise ImageError("This picture is too large to handle just now. Make it smaller, or try again.") from error
