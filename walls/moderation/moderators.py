"""Who is a moderator, and what that allows."""

from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from people.models import Member
from walls.moderation.models import Act, Action

GROUP = "Moderators"
RIGHTS = {
    "moderation": ["view_flag", "change_flag", "view_act"],
    "blacklist": ["view_ban", "add_ban", "change_ban", "view_blacklistrule"],
    "watchlist": ["view_case", "change_case", "view_duplicate", "change_duplicate"],
    "people": ["view_member"],
    "validation": ["view_note", "change_note", "view_photocheck", "change_photocheck"],
}


def install_group() -> None:
    """Give the group exactly `RIGHTS`. It runs after every migration, so further rights belong in another group."""
    rights: list[Permission] = []
    for label, names in RIGHTS.items():
        create_permissions(apps.get_app_config(label), verbosity=0)  # Django may not have reached that app yet.
        rights += Permission.objects.filter(content_type__app_label=label, codename__in=names)
    _group().permissions.set(rights)


def moderators() -> QuerySet[Member]:
    return Member.objects.filter(groups__name=GROUP).order_by("username")


def may_moderate(member: Member, right: str = "change_flag") -> bool:
    return member.is_superuser or (member.suspended_at is None and member.has_perm(f"moderation.{right}"))


def require_admin(member: Member) -> None:
    if not member.is_superuser:
        raise PermissionDenied(_("Only an admin can do that."))


@transaction.atomic
def appoint(*, admin: Member, member: Member, why: str) -> None:
    require_admin(admin)
    member.groups.add(_group())
    member.is_staff = True
    member.save(update_fields=["is_staff"])
    Act.objects.create(by=admin, action=Action.APPOINT, member=member, why=why)


@transaction.atomic
def relieve(*, admin: Member, member: Member, why: str) -> None:
    require_admin(admin)
    member.groups.remove(_group())
    member.is_staff = member.is_superuser or member.groups.exists() or member.user_permissions.exists()
    member.save(update_fields=["is_staff"])
    Act.objects.create(by=admin, action=Action.RELIEVE, member=member, why=why)


def _group() -> Group:
    return Group.objects.get_or_create(name=GROUP)[0]
