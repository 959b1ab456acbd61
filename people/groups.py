"""An owner's own lists of members. Nobody is told that they are on one."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Prefetch, QuerySet
from django.utils.translation import gettext as _

from people.models import Group, Member

MAX_GROUPS = 100


def groups_of(owner: Member) -> QuerySet[Group]:
    return owner.own_groups.prefetch_related(Prefetch("members", Member.objects.order_by("username")))


def create_group(*, owner: Member, name: str, members: Iterable[Member] = ()) -> Group:
    group = Group(owner=owner, name=" ".join(name.split()))
    group.clean_fields(exclude=["owner"])
    names = [name.casefold() for name in owner.own_groups.values_list("name", flat=True)]
    taken = ValidationError(_("You already have a group called “%(name)s”.") % {"name": group.name})
    if group.name.casefold() in names:
        raise taken
    if len(names) >= MAX_GROUPS:
        raise ValidationError(_("You can have %(limit)d groups. Delete one first.") % {"limit": MAX_GROUPS})
    try:
        with transaction.atomic():
            group.save()
            group.members.add(*members)
    except IntegrityError:
        raise taken from None
    return group
