from celery import shared_task

from walls.pictures import portraits


@shared_task
def check_portrait(portrait_id: int) -> None:
    portraits.check_portrait(portrait_id)
