"""Who knows whom. Here "friends" means an agreed relationship of any type."""

from typing import Any

from django.db.models import QuerySet

from people.models import Member, Relationship
from plumbing.rows import exists


def friend_ids(member: Member) -> QuerySet[Relationship, Any]:
    """A subquery, as in `filter(author__in=friend_ids(member))`."""
    return Relationship.objects.filter(source=member, agreed=True).values_list("target", flat=True)


def friends_of(member: Member) -> QuerySet[Member]:
    return Member.objects.filter(pk__in=friend_ids(member), is_active=True)


def are_friends(member: Member, other: Member) -> bool:
    return exists(Relationship, "WHERE source_id = %s AND target_id = %s AND agreed", [member.pk, other.pk])


def are_acquainted(member: Member, other: Member) -> bool:
    """Whether they are friends, or have a friend in common."""
    return are_friends(member, other) or friend_ids(member).filter(target__in=friend_ids(other)).exists()
