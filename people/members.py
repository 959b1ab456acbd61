"""Adding and suspending members."""

from collections.abc import Mapping
from types import MappingProxyType

from allauth.account.models import EmailAddress
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from people.attributes import FIELDS
from people.models import Member, Visibility
from people.profiles import fill_in
from people.retirement import require_never_used


@transaction.atomic
def add_member(
    *,
    name: str,
    admin: bool = False,
    attributes: Mapping[str, object] = MappingProxyType({}),
    password: str | None = None,
    email: str = "",
) -> Member:
    """Add a verified member whose given attributes are visible to all. With no password, only a token signs in."""
    name = name.strip().lower()
    if Member.objects.filter(username=name).exists():
        raise ValidationError(_("There is already a member named “%(name)s”.") % {"name": name})
    require_never_used(name)
    member = Member(username=name, is_staff=admin, is_superuser=admin)
    member.verified = member.vouched_for = member.email_confirmed = True
    member.clean_fields(exclude=["password"])
    member.email = _unused_address(email) if email else f"{name}@members.invalid"
    member.visibility = {attribute: Visibility.EVERYONE for attribute, field in FIELDS.items() if field in attributes}
    fill_in(member, attributes)
    member.set_password(password)
    member.save()
    EmailAddress.objects.create(user=member, email=member.email, verified=True, primary=True)
    return member


def may_post(member: Member) -> bool:
    return member.is_active and member.email_confirmed and member.suspended_at is None


def suspend(*, member: Member) -> None:
    """A suspended member can still sign in, read, export their data and leave, but not post or ask anybody."""
    member.suspended_at = member.suspended_at or timezone.now()
    member.save(update_fields=["suspended_at"])


def reinstate(*, member: Member) -> None:
    member.suspended_at = None
    member.save(update_fields=["suspended_at"])


def _unused_address(email: str) -> str:
    validate_email(email)
    if EmailAddress.objects.filter(email=email.lower(), verified=True).exists():
        raise ValidationError(_("Another member has the address %(email)s.") % {"email": email})
    return email.lower()
