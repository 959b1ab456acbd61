"""The pipeline's slow half, in a worker: reading pictures, and graph searches that were too large for a request.

The database knows what is waiting. A worker holds a short lease on a revision and renews it while it works, so the
sweep can tell a long job from a dead worker. Running a task twice does no harm.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from threading import Event, Thread

from django.db import connection
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from people.creators.matching import Creator
from walls.access import why_not_write
from walls.deciding import decide
from walls.decisions import Decision
from walls.drafts import Draft
from walls.models import Revision, Status
from walls.models.post import RevisionQuerySet
from walls.pictures.reading import read_pictures
from walls.recording import record_deferred

LEASE = timedelta(seconds=24)
REQUEUE_AFTER = timedelta(seconds=20)
MAX_ATTEMPTS = 3


def finish_checking(revision_id: int) -> None:
    if not _unattended().filter(pk=revision_id).update(attempts=F("attempts") + 1, leased_until=timezone.now() + LEASE):
        return
    with _renewed_lease(revision_id):
        revision = _load(revision_id)
        if revision and revision.attempts <= MAX_ATTEMPTS:
            read_pictures(revision.post)
        # Loaded afresh, because the wall, the author and the post may all have changed during the reading.
        if revision := _load(revision_id):
            record_deferred(revision, _decide(revision))


def take_dropped() -> list[int]:
    """The revisions that have waited too long for a worker. The caller queues them again."""
    now = timezone.now()
    dropped = list(
        _unattended().filter(queued_at__lt=now - REQUEUE_AFTER).order_by("queued_at").values_list("pk", flat=True)[:200]
    )
    Revision.objects.filter(pk__in=dropped).update(queued_at=now)
    return dropped


def _decide(revision: Revision) -> Decision:
    post = revision.post
    creator = Creator(author=post.author, owner=post.wall.owner, unhurried=True)
    if revision.attempts > MAX_ATTEMPTS:
        return Decision.failed(creator, _("Checking it failed %(count)d times.") % {"count": MAX_ATTEMPTS})
    if why_not_write(post.author, post.wall):
        return Decision.failed(creator, _("Its author lost the right to post here while it was being checked."))
    draft = Draft(author=post.author, wall=post.wall, text=revision.text, parent=post.parent)
    return decide(draft, list(post.pictures.all()), unhurried=True)


def _load(revision_id: int) -> Revision | None:
    return (
        Revision.objects.select_related("post__author", "post__wall__owner", "post__parent")
        .filter(pk=revision_id)
        .first()
    )


def _unattended() -> RevisionQuerySet:
    free = Q(leased_until=None) | Q(leased_until__lt=timezone.now())
    return Revision.objects.current().filter(free, status=Status.CHECKING)


@contextmanager
def _renewed_lease(revision_id: int) -> Iterator[None]:
    done = Event()

    def renew() -> None:
        try:
            while not done.wait(LEASE.total_seconds() / 3):
                Revision.objects.filter(pk=revision_id).update(leased_until=timezone.now() + LEASE)
        finally:
            connection.close()

    Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        done.set()
