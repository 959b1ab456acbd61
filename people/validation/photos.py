"""A camera photo that a moderator compares with the profile. It is deleted as it is decided."""

from datetime import timedelta
from io import BytesIO
from typing import IO

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from PIL import Image, ImageOps
from pillow_heif import register_heif_opener

from people.models import Member
from people.validation.models import PhotoCheck
from people.validation.verified import update_verified
from plumbing.limits import spend
from plumbing.refusals import Conflict

MAX_BYTES = 15 * 1024 * 1024
MAX_PIXELS = 64_000_000
STORED_SIZE = (1024, 1024)
PHOTOS_PER_DAY = 10


def submit_photo(*, member: Member, photo: IO[bytes]) -> PhotoCheck:
    spend("photo", by=member.pk, limit=PHOTOS_PER_DAY, per=timedelta(days=1))
    jpeg = _small_jpeg(photo.read(MAX_BYTES + 1))
    with transaction.atomic():
        # A new row, so that a moderator who is looking at the old photo cannot confirm this one unseen.
        withdraw_photo(member=member)
        return PhotoCheck.objects.create(member=member, jpeg=jpeg, born=member.born)


@transaction.atomic
def withdraw_photo(*, member: Member) -> None:
    PhotoCheck.objects.filter(member=member).delete()
    update_verified(member)


@transaction.atomic
def decide_photo(*, check: PhotoCheck, confirmed: bool, moderator: Member) -> None:
    if check.member == moderator and not moderator.is_superuser:
        raise PermissionDenied(_("Another moderator has to check your own photo."))
    status = PhotoCheck.Status.CONFIRMED if confirmed else PhotoCheck.Status.REJECTED
    waiting = PhotoCheck.objects.filter(pk=check.pk, status=PhotoCheck.Status.WAITING)
    if not waiting.update(status=status, jpeg=None, decided_by=moderator):
        raise Conflict(_("This photo has already been decided or withdrawn."))
    update_verified(check.member)


def _small_jpeg(data: bytes) -> bytes:
    """The pixels alone: where and with what the photo was taken is left behind."""
    if len(data) > MAX_BYTES:
        raise ValidationError({"photo": _("This file is larger than the limit of 15 MB.")})
    too_large = ValidationError({"photo": _("This picture is larger than the limit of 64 megapixels.")})
    register_heif_opener(decode_threads=1, thumbnails=False, depth_images=False, aux_images=False)
    try:
        with Image.open(BytesIO(data), formats=("JPEG", "PNG", "WEBP", "HEIF", "AVIF")) as image:
            if image.width * image.height > MAX_PIXELS:
                raise too_large
            image.thumbnail(STORED_SIZE)
            pixels = ImageOps.exif_transpose(image).convert("RGB")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise ValidationError({"photo": _("This is not a readable JPEG, PNG, WebP, HEIC or AVIF photo.")}) from None
    pixels.info.clear()
    pixels.save(jpeg := BytesIO(), "JPEG", quality=85)
    return jpeg.getvalue()
