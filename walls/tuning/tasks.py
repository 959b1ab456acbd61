from celery import shared_task

from walls.tuning import runs


@shared_task
def advance(run_id: int) -> None:
    runs.advance(run_id)


@shared_task
def sweep() -> None:
    runs.requeue_dropped()
