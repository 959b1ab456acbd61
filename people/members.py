"""Adding and suspending members."""

from collections.abc import Mapping
from types import MappingProxyType

from allauth.account.models import EmailAddress
from django.db import transaction
from django.utils import timezone

from people.attributes import DEFAULT_AUDIENCES
from people.models import Audience, Member


@transaction.atomic
def add_member(
    *,
    name: str,
    admin: bool = False,
    attributes: Mapping[str, object] = MappingProxyType({}),
    password: str | None = None,
) -> Member:
    """Add a verified member whose given attributes are visible to all. With no password, only a token signs in."""
    member = Member(username=name.lower(), is_staff=admin, is_superuser=admin, email=f"{name.lower()}@members.invalid")
    member.verified = member.vouched_for = member.email_confirmed = True
    member.set_password(password)
    for key, value in attributes.items():
        setattr(member, key, value)
        if (attribute := "age" if key == "born" else key) in DEFAULT_AUDIENCES:
            member.visibility[attribute] = Audience.EVERYONE
    member.full_clean()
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
