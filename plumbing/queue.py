"""Queueing tasks without depending on the broker."""

import logging
import time
from typing import Any

from celery import Task
from django.db import transaction
from django.utils.module_loading import import_string
from kombu.exceptions import OperationalError

logger = logging.getLogger(__name__)

REST_SECONDS = 5.0
_resting_until = 0.0


def enqueue(task: Task | str, *args: Any) -> None:
    """Queue a task once the transaction commits. A service that its own task imports gives the task's dotted name.

    A broker that is down fails nobody's request: the database knows what is waiting, and a sweep queues it again.
    """
    found = import_string(task) if isinstance(task, str) else task
    transaction.on_commit(lambda: _send(found, args))


def _send(task: Task, args: tuple[Any, ...]) -> None:
    global _resting_until
    if time.monotonic() < _resting_until:
        return
    try:
        task.apply_async(args, retry=False)
    except OperationalError as error:
        # A broker that hangs costs a timeout, which the next requests are spared.
        _resting_until = time.monotonic() + REST_SECONDS
        logger.warning("Could not queue %s, so a sweep will: %s", task.name, error)
    except Exception:
        logger.exception("Could not queue %s", task.name)
