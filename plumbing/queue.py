import logging
from typing import Any

from celery import Task
from django.db import transaction

logger = logging.getLogger(__name__)


def enqueue(task: Task, *args: Any) -> None:
    """Queue a task once the transaction commits.

    A broker that is down fails nobody's request: the database knows what is waiting, and a sweep queues it again.
    """

    def send() -> None:
        try:
            task.apply_async(args, retry=False)
        except Exception:
            logger.warning("Could not queue %s", task.name, exc_info=True)

    transaction.on_commit(send)
