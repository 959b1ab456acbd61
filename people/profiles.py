"""Changing a profile, and who sees each part of it."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from people import names
from people.attributes import FIELDS, audience_of
from people.models import Member, Visibility
from people.validation.history import require_born_before_history
from people.validation.notes import profile_notes, replace_notes
from plumbing.limits import spend

EDITABLE = ("display_name", "time_zone", *FIELDS.values())
CHANGES_PER_HOUR = 120


def update_profile(*, member: Member, details: Mapping[str, object], visibility: Mapping[str, str]) -> None:
    """Change the given details and audiences, and leave the rest."""
    spend("profile", by=member.pk, limit=CHANGES_PER_HOUR, per=timedelta(hours=1))
    before, old_name = _as_rules_see_it(member), member.display_name
    fill_in(member, details)
    if member.display_name not in (old_name, ""):
        _screen_name(member)
    member.visibility = member.visibility | _checked(visibility)
    require_born_before_history(member)
    if _as_rules_see_it(member) == before:
        member.save(update_fields=list(details))
        return
    member.profile_changed_at = timezone.now()
    notes = profile_notes(member)  # Looking up a town is too slow to do while holding a lock.
    with transaction.atomic():
        member.save(update_fields=[*details, "visibility", "profile_changed_at"])
        replace_notes(member, notes)


def fill_in(member: Member, details: Mapping[str, object]) -> None:
    """Tidy, set and check the details, without saving them."""
    for field, value in details.items():
        if field not in EDITABLE:
            message = _("A profile has no “%(field)s”. It has: %(fields)s.")
            raise ValidationError(message % {"field": field, "fields": ", ".join(EDITABLE)})
        tidy = " ".join(value.split()) if isinstance(value, str) else value
        setattr(member, field, tidy or (None if field == "born" else ""))
    member.clean_fields(exclude=[field.name for field in Member._meta.fields if field.name not in details])


def own_profile(member: Member) -> dict[str, Any]:
    """The whole profile, for the member alone."""
    return {
        "name": member.username,
        **{field: getattr(member, field) for field in EDITABLE},
        "born": member.born.isoformat() if member.born else None,
        "visibility": {name: audience_of(member, name).value for name in FIELDS},
        "verified": member.verified,
    }


def _screen_name(member: Member) -> None:
    try:
        names.screen(member.display_name)
    except ValidationError as error:
        raise ValidationError({"display_name": error}) from None


def _checked(visibility: Mapping[str, str]) -> dict[str, str]:
    for name, audience in visibility.items():
        if name not in FIELDS:
            raise ValidationError({"visibility": _("The attributes are: %s.") % ", ".join(FIELDS)})
        if audience not in Visibility.values:
            raise ValidationError({"visibility": _("The audiences are: %s.") % ", ".join(Visibility.values)})
    return dict(visibility)


def _as_rules_see_it(member: Member) -> list[tuple[object, Visibility]]:
    return [(getattr(member, field), audience_of(member, name)) for name, field in FIELDS.items()]
