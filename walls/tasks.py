from celery import shared_task

from walls import checking, digests
from walls.pictures import portraits


@shared_task
def finish_checking(revision_id: int) -> None:
    checking.finish_checking(revision_id)


@shared_task
def sweep() -> None:
    for revision_id in checking.take_dropped():
        finish_checking.delay(revision_id)
    portraits.requeue_dropped()


@shared_task
def send_digests() -> None:
    digests.send_digests()
