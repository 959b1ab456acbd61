from celery import shared_task
from django.core.management import call_command

from plumbing import limits


@shared_task
def tidy() -> None:
    limits.forget_expired()
    call_command("clearsessions")
