"""Who is told what."""

from collections.abc import Iterable

from blacklist.models import Ban
from people.models import Member
from plumbing.rows import insert
from walls.models import Notification, Post, Reason, Revision, Role, Status

Kind = Notification.Kind


def notify(member_id: int, kind: Kind, *, actor_id: int | None = None, post: Post | None = None) -> None:
    """Nobody is told of their own doings."""
    if member_id != actor_id:
        insert(Notification(member_id=member_id, kind=kind, actor_id=actor_id, post=post), ignore_conflicts=True)


def tell_of_post(post: Post, *, but_not: int | None = None) -> None:
    if post.parent is None:
        if post.wall_id != but_not:
            notify(post.wall_id, Kind.POSTED, actor_id=post.author_id, post=post)
        return
    for member_id in {post.wall_id, post.parent.author_id} - {but_not}:
        notify(member_id, Kind.COMMENTED, actor_id=post.author_id, post=post.parent)


def tell_of_hold(revision: Revision) -> None:
    if revision.reason == Reason.PROBING:
        notify(revision.wall_id, Kind.PROBING, actor_id=revision.post.author_id, post=revision.post)
    else:
        notify(revision.wall_id, Kind.HELD)


def tell_of_change(revision: Revision, *, is_news: bool) -> None:
    """After a review, a moderator's action or an answer about a picture has changed a status."""
    post = revision.post
    if revision.role == Role.SUPERSEDED:
        return
    if revision.status != Status.HELD:
        kind = Kind.APPROVED if revision.status == Status.PUBLISHED else Kind.REJECTED
        own_doing = (
            post.author_id == post.wall_id and revision.reviewed_at and revision.status == revision.owner_verdict
        )
        if not own_doing:
            notify(post.author_id, kind, post=post)
    elif revision.owner_verdict == Status.HELD:
        tell_of_hold(revision)
    if is_news:
        tell_of_post(post, but_not=post.wall_id if revision.reviewed_at else None)


def tell_of_bans(bans: Iterable[Ban]) -> None:
    for ban in bans:
        if ban.owner_id:
            notify(ban.owner_id, Kind.BANNED, actor_id=ban.member_id)


def mark_read(*, member: Member) -> None:
    member.notifications.filter(is_read=False).update(is_read=True)
