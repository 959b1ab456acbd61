"""Keeps this machine on the model that the database says is live.

The classifier reads a pointer file in the home folder for every text. A thread keeps that file in step with the
database, so that posting needs no further query and never waits for a download.
"""

import logging
import os
import time
from contextlib import suppress
from functools import cache
from threading import Thread
from typing import Any

from celery.signals import task_prerun
from django.core.signals import request_started
from django.db import connection

from classifier import versions
from classifier.service import ModelError
from walls.moderation.learning import shelf
from walls.moderation.models import LiveModel

POLL_SECONDS = 10

logger = logging.getLogger(__name__)


def follow_live_model(**signal: Any) -> None:
    """Call it as a server or a worker starts. The thread begins with the first request or task, so after any fork."""
    request_started.connect(_wake)
    task_prerun.connect(_wake)


def catch_up() -> None:
    if site := LiveModel.objects.first():
        use(site.promoted[-1])


def use(name: str) -> None:
    """Make a version live in every process of this machine. If that fails, the one that is live stays so."""
    with suppress(ModelError):  # A damaged pointer is mended below.
        if versions.live_name() == name and versions.folder(name).exists():
            return
    shelf.fetch(name)
    versions.promote(name)


def _wake(**signal: Any) -> None:
    _start_polling(os.getpid())


@cache
def _start_polling(process: int) -> None:
    Thread(target=_poll, name="live model", daemon=True).start()


def _poll() -> None:
    while True:
        try:
            catch_up()
        except Exception:
            logger.exception("Could not follow the live model")
        finally:
            connection.close()
        time.sleep(POLL_SECONDS)
