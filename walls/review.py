"""What an owner, or an author, can do with a post after it has been decided."""

from contextlib import suppress
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist.bans import ban_member
from people.models import Member
from plumbing.refusals import Conflict
from walls.models import Post, Revision, Status
from walls.revisions import amend, lock_post


@transaction.atomic
def approve_post(*, owner: Member, post: Post, seen: str = "") -> None:
    """Approve a held or blocked post, or its waiting edit.

    `seen` is the `state` of the revision that the owner was shown. If it is no longer that, nothing is done.
    """
    post = _locked_for_review(owner, post)
    revision = _as_seen(post, seen) or post.latest
    if revision.site_verdict == Status.BLOCKED:
        raise PermissionDenied(_("The site blocked this post, so only a moderator can restore it."))
    if revision.owner_verdict != Status.PUBLISHED:
        amend(revision, owner_verdict=Status.PUBLISHED, reviewed_at=timezone.now())


@transaction.atomic
def reject_post(*, owner: Member, post: Post, seen: str = "") -> None:
    """Reject an unpublished post or a waiting edit, or else remove a published post. `seen` is as for approving."""
    post = _locked_for_review(owner, post)
    edit = post.edit
    waiting = edit if edit and edit.status != Status.CHECKING and not edit.reviewed_at else None
    amend(_as_seen(post, seen) or waiting or post.standing, owner_verdict=Status.BLOCKED, reviewed_at=timezone.now())


@transaction.atomic
def reject_and_ban(*, owner: Member, post: Post, duration: timedelta | None, seen: str = "") -> None:
    reject_post(owner=owner, post=post, seen=seen)
    ban_member(owner=owner, member=post.author, duration=duration, by=owner, reason=_("From the review queue."))


def reject_all_held(*, owner: Member, up_to: int) -> int:
    """Reject, unread, what was waiting when the owner looked: revisions with an id of at most `up_to`."""
    rejected = 0
    for revision in owner.wall.revisions.awaiting_owner().filter(pk__lte=up_to).select_related("post"):
        with suppress(Conflict):
            reject_post(owner=owner, post=revision.post, seen=revision.state)
            rejected += 1
    return rejected


@transaction.atomic
def delete_post(*, member: Member, post: Post) -> None:
    """Delete a post with its comments and pictures. The author's record of conduct keeps the attempt."""
    if member.pk not in (post.author_id, post.wall_id):
        raise PermissionDenied(_("Only its author or the wall's owner can delete a post."))
    if locked := lock_post(post.pk):
        locked.delete()


def _locked_for_review(owner: Member, post: Post) -> Post:
    if owner.pk != post.wall_id:
        raise PermissionDenied(_("Only the wall's owner can review a post."))
    if locked := lock_post(post.pk):
        return locked
    raise Conflict(_("That post has just been deleted."))


def _as_seen(post: Post, seen: str) -> Revision | None:
    if not seen:
        return None
    for revision in post.current_revisions:
        if revision.state == seen:
            return revision
    raise Conflict(_("That post was edited or reviewed while you were looking at it. Please look again."))
