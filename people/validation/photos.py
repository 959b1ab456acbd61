"""A camera photo that a moderator compares with the profile. It is deleted as it is decided."""

from datetime import timedelta
from typing import IO

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from people.models import Member
from people.validation.models import PhotoCheck
from people.validation.shrinking import TooManyPixels, Unreadable, small_jpeg
from people.validation.verified import update_verified
from plumbing.apart import Overwhelmed
from plumbing.limits import spend
from plumbing.refusals import Conflict

MAX_BYTES = 15 * 1024 * 1024
PHOTOS_PER_DAY = 10


def submit_photo(*, member: Member, photo: IO[bytes]) -> PhotoCheck:
    spend("photo", by=member.pk, limit=PHOTOS_PER_DAY, per=timedelta(days=1))
    jpeg = _to_store(photo.read(MAX_BYTES + 1))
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


def _to_store(data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        raise ValidationError({"photo": _("This file is larger than the limit of 15 MB.")})
    try:
        return small_jpeg(data)
    except TooManyPixels:
        cause = _("This picture is larger than the limit of 64 megapixels.")
    except Unreadable:
        cause = _("This is not a readable JPEG, PNG, WebP, HEIC or AVIF photo.")
    except Overwhelmed:
        cause = _("This picture is too large to handle just now. Make it smaller, or try again.")
    raise ValidationError({"photo": cause})
