"""Takes in a file to import. What its text means is the importer's business."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from plaintext.files import LARGEST_IMPORT, FileError, decode


def text_of(upload: IO[bytes]) -> str:
    """The text of a file to import, or ValidationError."""
    data = bytes_of(upload)
    with file_errors_refused():
        check_size(data)
        return decode(data)


def bytes_of(upload: IO[bytes]) -> bytes:
    """Of a file that is too large, just enough for `check_size` to tell."""
    return upload.read(LARGEST_IMPORT + 1)


def check_size(data: bytes | str) -> None:
    if len(data) > LARGEST_IMPORT:
        raise FileError(_("The import is larger than the limit of 5 MB."))


@contextmanager
def file_errors_refused() -> Iterator[None]:
    """Turn a FileError, which knows no Django, into a refusal."""
    try:
        yield
    except FileError as error:
        raise ValidationError(str(error)) from None
