"""Bringing the database up to date, quietly, however many processes start at once."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

ADVISORY_LOCK = 0x57414C4C  # "WALL"


def migrate() -> None:
    with _one_at_a_time():
        _migrate()


def migrate_if_needed() -> None:
    with _one_at_a_time():
        executor = MigrationExecutor(connection)
        # The cache table is made last, so without it a first migration was cut short.
        finished = settings.CACHES["default"]["LOCATION"] in connection.introspection.table_names()
        if not finished or executor.migration_plan(executor.loader.graph.leaf_nodes()):
            _migrate()


def _migrate() -> None:
    call_command("migrate", interactive=False, verbosity=0)
    call_command("createcachetable", verbosity=0)


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with (settings.HOME / "migrate.lock").open("a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
    try:
        yield
    finally:
        connection.close()  # The lock ends with the session.
