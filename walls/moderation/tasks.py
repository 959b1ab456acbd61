from celery import shared_task
from celery.signals import worker_init

from walls.moderation import flagging, repeats
from walls.moderation.learning import refits
from walls.moderation.learning.following import follow_live_model

worker_init.connect(follow_live_model)


@shared_task
def refit(refit_id: int) -> None:
    refits.run_refit(refit_id)


@shared_task
def sweep() -> None:
    refits.requeue_dropped()
    repeats.forget_old_pastes()
    flagging.erase_old_evidence()
