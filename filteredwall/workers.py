"""Celery's workers and beat, as this site runs them."""

import logging
import os
import resource
import socket
import sys
import time
import warnings
from threading import Thread

from celery import signals
from celery.exceptions import SecurityWarning
from django.conf import settings

from filteredwall.celery import app

logger = logging.getLogger(__name__)

QUEUES = ("default", "images")


def work(queue: str, *, processes: int = 1) -> None:
    """Pictures have a queue of their own, so that a slow one delays no sweep, digest or ban."""
    options = {}
    if queue == "images":
        signals.worker_process_init.connect(_watch_memory)
        # One large picture leaves a process large, so it is replaced well before the limit. Celery counts in KiB.
        options["max_memory_per_child"] = settings.IMAGE_MEMORY // 1024 * 2 // 3
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # The command has run Django's checks.
    warnings.filterwarnings("ignore", category=SecurityWarning)  # About root: its risk is pickles, which are refused.
    worker = app.Worker(
        hostname=f"{queue}@{socket.gethostname()}",
        queues=[queue],
        concurrency=processes,
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
        redirect_stdouts=False,
        **options,
    )
    worker.start()
    sys.exit(worker.exitcode)


def beat() -> None:
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    app.Beat(quiet=True, redirect_stdouts=False).run()


def _watch_memory(**_: object) -> None:
    """End this process when it outgrows its limit. The picture is tried again, and in the end its post is held.

    A resource limit would count address space that is reserved and never used, and macOS ignores it.
    """

    def watch() -> None:
        unit = 1 if sys.platform == "darwin" else 1024
        while resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit <= settings.IMAGE_MEMORY:
            time.sleep(0.1)
        logger.error("A picture needed more than %d MB, so its process is ended.", settings.IMAGE_MEMORY // 10**6)
        os._exit(1)

    Thread(target=watch, daemon=True).start()
