"""From an uploaded file to a stored copy that is safe to serve. The upload itself is never kept."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import zip_longest
from threading import Lock
from typing import TypeVar
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from ocr.apart import clean_copy_apart
from ocr.files import MAX_BYTES, ImageError
from plumbing.schemas import require_storable
from walls.pictures.models import Picture, StoredPicture

MAX_PICTURES = 4
MAX_ALT = 1_000

Stored = TypeVar("Stored", bound=StoredPicture)

# A large photo takes hundreds of megabytes to decode, so a web process has one decoded at a time.
_decoding = Lock()


@dataclass(frozen=True)
class Upload:
    file: File[bytes]
    alt: str = ""


def with_alts(files: Sequence[File[bytes]], alts: Sequence[str]) -> list[Upload]:
    """Pair the repeated `image` and `alt` fields of a form, in order."""
    if any(alt.strip() for alt in alts[len(files) :]):
        raise ValidationError(_("There is an alt text without an image."))
    return [Upload(file, alt or "") for file, alt in zip_longest(files, alts[: len(files)])]


@contextmanager
def stored(uploads: Sequence[Upload]) -> Iterator[list[Picture]]:
    """Unsaved Pictures for a post. Their files are in storage, and are removed again if the block fails."""
    if len(uploads) > MAX_PICTURES:
        raise ValidationError(_("A post can have up to 4 images."))
    for upload in uploads:
        require_storable(upload.alt)
        if len(upload.alt) > MAX_ALT:
            raise ValidationError(_("An image's alt text can have up to 1,000 characters."))
    with ExitStack() as stack:
        yield [stack.enter_context(holding(Picture(alt=upload.alt), upload.file)) for upload in uploads]


@contextmanager
def holding(picture: Stored, upload: File[bytes]) -> Iterator[Stored]:
    """Give an unsaved picture a clean copy of the upload. Its files are removed again if the block fails."""
    try:
        with _decoding:
            copy = clean_copy_apart(upload.read(MAX_BYTES + 1))
    except ImageError as error:
        raise ValidationError(str(error)) from None
    picture.content_type, picture.tags = copy.content_type, sorted(copy.tags)
    picture.width, picture.height = copy.width, copy.height
    name = uuid4().hex
    try:
        picture.file.save(f"pictures/{name[:2]}/{name}.{copy.extension}", ContentFile(copy.data), save=False)
        picture.thumbnail.save(
            f"thumbnails/{name[:2]}/{name}.{copy.extension}", ContentFile(copy.thumbnail), save=False
        )
        yield picture
    except BaseException:
        delete_files(picture)
        raise


def delete_files(picture: StoredPicture) -> None:
    for file in (picture.file, picture.thumbnail):
        if file.name:
            file.storage.delete(file.name)
