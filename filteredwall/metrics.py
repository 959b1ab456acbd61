"""Prometheus metrics, and a log line for each request.

Requests are counted across all the processes of one web server. The other figures are read when they are asked for,
from what the whole site shares, so they speak for the workers too, on whichever machine those run.
"""

import logging
import os
import shutil
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.db.models import Count, Min
from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from kombu.exceptions import OperationalError
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, Histogram, generate_latest, values
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from classifier import service
from filteredwall.celery import app
from filteredwall.workers import QUEUES
from walls.models import Reason, Revision, Status

logger = logging.getLogger("filteredwall.requests")

SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"
METHODS = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"}
RECENT = 1000
REQUESTS = Histogram(
    "filteredwall_request_seconds", "How long requests took.", ["method", "route", "status"], registry=None
)


class RequestMiddleware:
    """Records the route's pattern, never the address itself, which may hold a member's words."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        began = time.perf_counter()
        response = self.get_response(request)
        seconds = time.perf_counter() - began
        labels = {
            "method": request.method if request.method in METHODS else "other",
            "route": f"/{request.resolver_match.route}" if request.resolver_match else "other",
            "status": response.status_code,
        }
        if settings.METRICS_TOKEN:
            REQUESTS.labels(**labels).observe(seconds)
        logger.info("%(method)s %(route)s %(status)d", labels, extra=labels | {"seconds": round(seconds, 4)})
        return response


@login_not_required
@require_safe
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    offered = request.headers.get("Authorization", "")
    if not (settings.METRICS_TOKEN and constant_time_compare(offered, f"Bearer {settings.METRICS_TOKEN}")):
        raise Http404
    registry = CollectorRegistry()
    registry.register(MultiProcessCollector(None) if SHARED_FOLDER in os.environ else REQUESTS)
    registry.register(Site())
    return HttpResponse(generate_latest(registry), content_type=CONTENT_TYPE_LATEST)


@contextmanager
def shared_by_forks() -> Iterator[None]:
    """Processes forked inside this block add up their counts."""
    if not settings.METRICS_TOKEN:
        yield
        return
    # The counts are memory-mapped, and on a full disk writing one would kill the process.
    memory = "/dev/shm" if Path("/dev/shm").is_dir() else None
    folder, owner = tempfile.mkdtemp(prefix="filteredwall-metrics-", dir=memory), os.getpid()
    os.environ[SHARED_FOLDER] = folder
    values.ValueClass = values.get_value_class()
    try:
        yield
    finally:
        if os.getpid() == owner:  # Gunicorn's forks leave through this block too.
            shutil.rmtree(folder, ignore_errors=True)


class Site(Collector):
    def collect(self) -> Iterator[GaugeMetricFamily]:
        up = {}
        for part, read in {"database": _posts, "broker": _queues, "model": _model}.items():
            try:
                yield from read()
                up[part] = 1
            except (DatabaseError, OperationalError, service.ModelError):
                up[part] = 0
        yield _by("part", "up", "Whether each part of the site answers.", up)
        free = shutil.disk_usage(settings.HOME).free
        yield GaugeMetricFamily("filteredwall_disk_free_bytes", "Room left for the home folder.", free)


def _posts() -> Iterator[GaugeMetricFamily]:
    checking = Revision.objects.current().filter(status=Status.CHECKING)
    waiting = checking.aggregate(count=Count("pk"), since=Min("created_at"))
    seconds = (timezone.now() - waiting["since"]).total_seconds() if waiting["since"] else 0
    yield GaugeMetricFamily("filteredwall_checking_posts", "Posts that wait for a worker.", waiting["count"])
    yield GaugeMetricFamily("filteredwall_checking_seconds", "How long the oldest of them has waited.", seconds)
    recent = Revision.objects.order_by("-pk").values_list("status", "reason")[:RECENT]
    outcomes = Counter("failed" if reason == Reason.FAILURE else status for status, reason in recent)
    counts = {outcome: outcomes[outcome] for outcome in [*Status.values, "failed"]}
    yield _by("outcome", "recent_posts", f"What became of the latest {RECENT} posts and edits.", counts)


def _queues() -> Iterator[GaugeMetricFamily]:
    with app.connection_for_read() as broker:
        lengths = {queue: broker.default_channel.queue_declare(queue).message_count for queue in QUEUES}
    yield _by("queue", "queued_tasks", "Tasks that no worker has taken yet.", lengths)


def _model() -> Iterator[GaugeMetricFamily]:
    yield _by("version", "model", "The classifier's live model.", {service.model_version(): 1})


def _by(label: str, name: str, meaning: str, figures: dict[str, int]) -> GaugeMetricFamily:
    family = GaugeMetricFamily(f"filteredwall_{name}", meaning, labels=[label])
    for key, figure in figures.items():
        family.add_metric([key], figure)
    return family
