"""A deleted member's name is never given out again."""

from hashlib import sha256
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from people.models import Member, RetiredName


def retire_name(instance: Member, **signal: Any) -> None:
    RetiredName.objects.get_or_create(digest=_digest(instance.username))


def require_never_used(name: str) -> None:
    if RetiredName.objects.filter(digest=_digest(name)).exists():
        raise ValidationError(_("That name belonged to a member who has left. Please choose another."))


def _digest(name: str) -> str:
    return sha256(name.lower().encode(errors="replace")).hexdigest()
