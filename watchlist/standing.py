"""Keeps Member.standing."""

from people.models import Member, Standing
from watchlist.models import Harm


def confirm_harm(*, member: Member, reason: str) -> None:
    """Moderators confirmed a harmful post: its author is malicious at once."""
    Harm.objects.create(member=member, reason=reason)
    _settle(member)


def withdraw_harm(*, member: Member, reason: str) -> None:
    """Undo the `confirm_harm` that gave this reason. The member stays malicious while any other stands."""
    if harm := member.harms.filter(reason=reason).last():
        harm.delete()
    _settle(member)


def _settle(member: Member) -> None:
    member.standing = Standing.MALICIOUS if member.harms.exists() else Standing.NORMAL
    member.save(update_fields=["standing"])
