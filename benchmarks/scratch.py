"""An empty SQLite site in a temporary folder, so that a benchmark never touches a real one."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.management import call_command
from django.db import transaction


@contextmanager
def scratch_site() -> Iterator[None]:
    """Import models inside this block: before it, Django is not set up."""
    with tempfile.TemporaryDirectory(prefix="filteredwall-benchmark-") as home:
        os.environ.update(
            FILTEREDWALL_HOME=home, DATABASE_URL="", REDIS_URL="", DJANGO_SETTINGS_MODULE="filteredwall.settings"
        )
        django.setup()
        call_command("migrate", verbosity=0, skip_checks=True)
        yield


@contextmanager
def undone() -> Iterator[None]:
    """Whatever the block writes is rolled back."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
