from celery import shared_task

from blacklist import periodic


@shared_task
def reevaluate() -> None:
    periodic.reevaluate()
