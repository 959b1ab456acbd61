"""Keeps a post in step with the verdicts on its revisions. Every change of status passes through here."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from blacklist.conduct import revise_attempt
from plumbing.refusals import Conflict
from rules.verdicts import strictest
from walls import notifications
from walls.models import Post, Revision, Role, Status


def lock_post(post_id: int) -> Post | None:
    """Whatever changes a post or its revisions takes this lock first, inside a transaction."""
    return (
        Post.objects.select_for_update(of=["self"]).select_related("author", "wall__owner").filter(pk=post_id).first()
    )


def settle(revision: Revision) -> bool:
    """Save a revision of a locked post, and let the post follow it. Returns whether the post has just appeared."""
    post = revision.post
    was_published = post.status == Status.PUBLISHED
    if revision.role == Role.EDIT and revision.status == Status.PUBLISHED:
        post.revisions.filter(role=Role.STANDING).update(role=Role.SUPERSEDED)
        revision.role, post.edited_at = Role.STANDING, revision.created_at
    revision.save()
    if revision.role == Role.STANDING:
        post.text, post.status = revision.text, revision.status
        post.save(update_fields=["text", "status", "edited_at"])
        if post.status != Status.PUBLISHED:  # An edit that passed later would bring a removed post back.
            post.revisions.filter(role=Role.EDIT).update(role=Role.SUPERSEDED)
    vars(post).pop("current_revisions", None)
    return post.status == Status.PUBLISHED and not was_published


@transaction.atomic
def amend(revision: Revision, *, quietly: bool = False, **changes: Any) -> Revision:
    """Change a decided revision's `owner_verdict`, `site_verdict` or `consent_verdict`, and any fields that go with it.

    Unless `quietly`, a new status counts towards the author's conduct, and the people concerned are told.
    """
    post = lock_post(revision.post_id)
    if post is None:
        raise Conflict(_("That post has just been deleted."))
    revision = post.revisions.get(pk=revision.pk)
    before = revision.status
    if before == Status.CHECKING:
        raise Conflict(_("That post is still being checked."))
    for name, value in changes.items():
        setattr(revision, name, value)
    verdict = strictest(revision.owner_verdict, revision.site_verdict, revision.consent_verdict)
    revision.status = verdict.value
    is_news = settle(revision)
    if revision.status != before and not quietly:
        notifications.tell_of_bans(revise_attempt(key=revision.pk, outcome=verdict.value))
        notifications.tell_of_change(revision, is_news=is_news)
    return revision
