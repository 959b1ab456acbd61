"""Fetches members and groups, with one answer for "missing" and "not yours"."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.http import Http404
from django.utils.translation import gettext as _

from people.models import Group, Member
from plumbing.rows import select_one


def member_named(name: str) -> Member:
    if member := select_one(Member, "WHERE username = %s AND is_active", [name.lower()]):
        return member
    raise Http404(_no_such_member(name))


def members_named(names: Iterable[str]) -> list[Member]:
    """The members of a list that somebody typed. Raises ValidationError, naming one who does not exist."""
    wanted = list(dict.fromkeys(name.strip().removeprefix("@").lower() for name in names))
    found = Member.objects.filter(is_active=True).in_bulk(wanted, field_name="username")
    if missing := [name for name in wanted if name not in found]:
        raise ValidationError(_no_such_member(missing[0]))
    return [found[name] for name in wanted]


def own_group(owner: Member, group_id: int) -> Group:
    try:
        return owner.own_groups.get(pk=group_id)
    except Group.DoesNotExist:
        raise Http404(_("There is no such group.")) from None


def _no_such_member(name: str) -> str:
    return _("There is no member named “%(name)s”.") % {"name": name[:60]}
