"""Making a candidate model from the corrections, in a worker."""

import logging
from datetime import timedelta
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from classifier import versions
from classifier.classes import CLASSES
from classifier.service import ModelError
from people.models import Member
from plumbing.queue import enqueue
from plumbing.refusals import Conflict
from walls.moderation.learning import shelf
from walls.moderation.learning.following import catch_up
from walls.moderation.learning.promotions import locked_site, promoted
from walls.moderation.models import Correction, Refit
from walls.moderation.moderators import require_admin

TASK = "walls.moderation.tasks.refit"
MAX_CORRECTIONS = 5_000
"""The newest are used. Encoding this many stays well within a task's time limit."""
LEASE = timedelta(minutes=5)
"""Longer than a task's time limit."""
REQUEUE_AFTER = timedelta(minutes=1)
MAX_ATTEMPTS = 2

logger = logging.getLogger(__name__)


def start_refit(*, admin: Member) -> Refit:
    require_admin(admin)
    try:
        with transaction.atomic():
            refit = Refit.objects.create(asked_by=admin)
    except IntegrityError:
        raise Conflict(_("The classifier is already learning.")) from None
    enqueue(TASK, refit.pk)
    return refit


def run_refit(refit_id: int) -> None:
    if not _unattended().filter(pk=refit_id).update(attempts=F("attempts") + 1, leased_until=timezone.now() + LEASE):
        return
    refit = Refit.objects.filter(pk=refit_id, state=Refit.State.WORKING)
    if refit.filter(attempts__gt=MAX_ATTEMPTS).update(state=Refit.State.FAILED, problem=_("The worker kept stopping.")):
        return
    try:
        found = _learn()
    except (ModelError, ValueError) as error:
        refit.update(state=Refit.State.FAILED, problem=str(error))
    except Exception:
        logger.exception("Could not refit the classifier")
        refit.update(state=Refit.State.FAILED, problem=_("An unexpected error. The worker's log has the details."))
    else:
        refit.update(state=Refit.State.READY, **found)
        _discard_passed_over(found["version"], refit_id)


def requeue_dropped() -> None:
    now = timezone.now()
    for refit in _unattended().filter(queued_at__lt=now - REQUEUE_AFTER):
        Refit.objects.filter(pk=refit.pk).update(queued_at=now)
        enqueue(TASK, refit.pk)


def _learn() -> dict[str, Any]:
    from classifier import learning  # scikit-learn is large, and web processes never need it.

    catch_up()
    rival = versions.live_name()
    corrections = [
        learning.Correction(each.text, {name: float(name in each.classes) for name in CLASSES}, each.context)
        for each in Correction.objects.order_by("-made_at")[:MAX_CORRECTIONS]
    ]
    version, comparison = learning.propose(corrections)
    shelf.put(rival)  # It may have been trained on this machine, and every machine must be able to roll back to it.
    shelf.put(version)
    if version not in promoted():
        versions.delete(version)
    return {"rival": rival, "version": version, "comparison": comparison.as_dict()}


@transaction.atomic
def _discard_passed_over(newest: str, refit_id: int) -> None:
    """A model is tens of megabytes, so storage keeps only the newest candidate and those that can be rolled back to."""
    wanted = {*locked_site().promoted, newest}
    older = Refit.objects.filter(state=Refit.State.READY, pk__lt=refit_id).exclude(version__in=wanted)
    for refit in older:
        shelf.discard(refit.version)
    older.update(state=Refit.State.DISCARDED)


def _unattended() -> QuerySet[Refit]:
    return Refit.objects.filter(Q(leased_until=None) | Q(leased_until__lt=timezone.now()), state=Refit.State.WORKING)
