"""Applies an owner's rules to the posts already on their wall, and undoes that.

A run only hides: it never publishes, and never overrules the owner's own review. It is quiet, because the authors did
nothing new: their conduct stays as it was, and they are not notified. A worker advances it one short batch at a time,
so a run survives a dead worker, and a task that runs twice does no harm.
"""

import time
from dataclasses import asdict
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from people.creators.matching import Creator
from people.models import Member
from plumbing.limits import spend
from plumbing.queue import enqueue
from plumbing.refusals import Conflict
from rules.judging import Judgement, judge
from rules.verdicts import Verdict
from walls.models import Reason, Revision, Role, Status
from walls.revisions import amend, lock_post
from walls.tuning.models import UNFINISHED, HiddenPost, Run, State
from walls.tuning.replay import judged_before

TASK = "walls.tuning.tasks.advance"
BATCH = 100
BATCH_SECONDS = 20
DROPPED_AFTER = timedelta(seconds=90)


def own_run(*, owner: Member, id: int) -> Run:
    if run := owner.runs.filter(pk=id).first():
        return run
    raise Http404(_("You have no such run."))


def start_run(*, owner: Member) -> Run:
    spend("run", by=owner.pk, limit=20, per=timedelta(days=1))
    try:
        with transaction.atomic():
            run = Run.objects.create(owner=owner)
    except IntegrityError:
        raise _busy() from None
    enqueue(TASK, run.pk)
    return run


def undo_run(*, run: Run) -> Run:
    """Publish again what the run hid, except posts that have since been reviewed or edited."""
    undoable = Run.objects.filter(pk=run.pk, state__in=[State.APPLYING, State.APPLIED])
    try:
        with transaction.atomic():
            if undoable.update(state=State.UNDOING, touched_at=timezone.now()):
                enqueue(TASK, run.pk)
    except IntegrityError:
        raise _busy() from None
    run.refresh_from_db()
    return run


def advance(run_id: int) -> None:
    """Do one batch, and queue the next."""
    run = Run.objects.select_related("owner__wall").filter(pk=run_id, state__in=UNFINISHED).first()
    if run is None:
        return
    # Judging can mean long searches of the graph, so it is done before any lock is taken.
    judged = _judge_batch(run) if run.state == State.APPLYING else []
    with transaction.atomic():
        unchanged = Run.objects.select_for_update().filter(pk=run_id, state=run.state, reached=run.reached)
        if (run := unchanged.first()) is None:
            return
        if run.state == State.APPLYING:
            _hide_batch(run, judged)
        else:
            _restore_batch(run)
        run.touched_at = timezone.now()
        run.save()
        if run.is_unfinished:
            enqueue(TASK, run.pk)


def requeue_dropped() -> None:
    now = timezone.now()
    for run in Run.objects.filter(state__in=UNFINISHED, touched_at__lt=now - DROPPED_AFTER):
        Run.objects.filter(pk=run.pk).update(touched_at=now)
        enqueue(TASK, run.pk)


def _judge_batch(run: Run) -> list[tuple[Revision, Judgement]]:
    owner, judged = run.owner, []
    waiting = judged_before(owner).filter(status=Status.PUBLISHED, reviewed_at=None)
    creators: dict[int, Creator] = {}
    deadline = time.monotonic() + BATCH_SECONDS
    for revision in (waiting.filter(pk__lt=run.reached) if run.reached else waiting)[:BATCH]:
        author, content = revision.post.author, revision.content
        assert content is not None
        creator = creators.setdefault(author.pk, Creator(author=author, owner=owner, unhurried=True))
        judged.append((revision, judge(content, creator, block_unknown=owner.wall.block_unknown)))
        if time.monotonic() > deadline:
            break
    return judged


def _hide_batch(run: Run, judged: list[tuple[Revision, Judgement]]) -> None:
    if not judged:
        run.state = State.APPLIED
    for revision, judgement in judged:
        run.examined, run.reached = run.examined + 1, revision.pk
        verdict = judgement.owner
        if verdict == Verdict.PUBLISHED or not _lock_if_still(revision, Status.PUBLISHED):
            continue
        record = {"run": run, "verdict": verdict, "fired_before": revision.fired}
        HiddenPost.objects.update_or_create(revision=revision, defaults=record)
        fired = [asdict(rule) for rule in judgement.fired if not rule.site]
        fired += [rule for rule in revision.fired if rule["site"]]
        amend(revision, quietly=True, owner_verdict=verdict.value, reason=Reason.RULE, fired=fired)
        run.held += verdict == Verdict.HELD
        run.blocked += verdict == Verdict.BLOCKED


def _restore_batch(run: Run) -> None:
    batch = list(run.hidden.select_related("revision").order_by("-revision")[:BATCH])
    if not batch:
        run.state = State.UNDONE
    for hidden in batch:
        if _lock_if_still(hidden.revision, hidden.verdict):
            amend(hidden.revision, quietly=True, owner_verdict=Status.PUBLISHED, reason="", fired=hidden.fired_before)
            run.restored += 1
        hidden.delete()


def _lock_if_still(revision: Revision, owner_verdict: str) -> bool:
    """Lock its post, and say whether the revision still stands, unreviewed, with that verdict."""
    post = lock_post(revision.post_id)
    untouched = {"role": Role.STANDING, "reviewed_at": None, "owner_verdict": owner_verdict}
    return post is not None and post.revisions.filter(pk=revision.pk, **untouched).exists()


def _busy() -> Conflict:
    return Conflict(_("Another run is still under way on your wall. Wait for it to finish."))
