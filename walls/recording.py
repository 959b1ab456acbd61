"""The end of the pipeline: one transaction stores the decision and everything that follows from it."""

from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from blacklist.conduct import record_attempt
from classifier.classes import ABUSE_CLASSES
from plumbing.queue import enqueue
from plumbing.refusals import Conflict
from plumbing.rows import insert
from rules.content import BELONGS_FROM
from rules.verdicts import Verdict
from walls import notifications
from walls.decisions import Decision
from walls.drafts import Draft
from walls.models import Post, Reason, Revision, Role, Status
from walls.moderation.screening import screen
from walls.pictures.models import Picture
from walls.revisions import lock_post, settle
from watchlist.activity import note_post


@transaction.atomic
def record(draft: Draft, new_pictures: Sequence[Picture], decision: Decision) -> Post:
    revision = Revision(wall=draft.wall, text=draft.text, **decision.as_fields())
    is_news = _store_edit(draft.replaces, revision) if draft.replaces else _store_post(draft, new_pictures, revision)
    if decision.deferred:
        enqueue("walls.tasks.finish_checking", revision.pk)
    else:
        _follow_up(revision, decision, is_news=is_news)
    return revision.post


@transaction.atomic
def record_deferred(revision: Revision, decision: Decision) -> None:
    """Store a worker's decision, unless the post was meanwhile edited, deleted, or decided by another worker."""
    post = lock_post(revision.post_id)
    waiting = post and post.revisions.current().filter(pk=revision.pk, status=Status.CHECKING).first()
    if waiting:
        for name, value in decision.as_fields().items():
            setattr(waiting, name, value)
        _follow_up(waiting, decision, is_news=settle(waiting))


def _store_post(draft: Draft, pictures: Sequence[Picture], revision: Revision) -> bool:
    post = Post(
        wall=draft.wall,
        author=draft.author,
        parent=draft.parent,
        text=draft.text,
        status=revision.status,
        idempotency_key=draft.key,
    )
    revision.post = insert(post)
    post.current_revisions, post.attached = [insert(revision)], list(pictures)
    for picture in pictures:
        picture.post = post
        picture.save()
    return revision.status == Status.PUBLISHED


def _store_edit(edited: Post, revision: Revision) -> bool:
    post = lock_post(edited.pk)
    if post is None:
        raise Conflict(_("That post has just been deleted."))
    standing = post.standing
    if standing.site_verdict == Status.BLOCKED or (standing.reviewed_at and standing.owner_verdict == Status.BLOCKED):
        raise Conflict(_("That post was turned down, so it cannot be edited. You can write a new one."))
    revision.post = post
    revision.role = Role.EDIT if post.status == Status.PUBLISHED else Role.STANDING
    post.revisions.filter(role=revision.role).update(role=Role.SUPERSEDED)
    post.edited_at = revision.created_at if revision.role == Role.STANDING else post.edited_at
    return settle(revision)


def _follow_up(revision: Revision, decision: Decision, *, is_news: bool) -> None:
    if revision.reason in (Reason.BAN, Reason.SITE_BAN):
        return  # Attempts made during a ban count for nothing.
    post, status = revision.post, revision.status
    abusive = any(revision.memberships.get(name, 0) >= BELONGS_FROM for name in ABUSE_CLASSES)
    bans = record_attempt(key=revision.pk, creator=decision.creator, outcome=Verdict(status).value, abusive=abusive)
    note_post(author=post.author, owner=post.wall.owner, text=revision.text, blocked=status == Status.BLOCKED)
    screen(revision, flagged=decision.flagged)
    notifications.tell_of_bans(bans)
    if is_news:
        notifications.tell_of_post(post)
    elif status == revision.owner_verdict == Status.HELD:
        notifications.tell_of_hold(revision)
