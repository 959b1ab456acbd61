"""The entry point behind `filteredwall`, `./run` and `manage.py`."""

import logging
import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands
from django.db import DatabaseError

from filteredwall.migrating import migrate_if_needed
from filteredwall.outages import is_lost_database

SERVERS = {"serve", "web", "worker", "beat"}
APPS_WITHOUT_DATA = {"django.core", "django.contrib.staticfiles", "ninja", "classifier", "ocr"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "filteredwall.settings")
    arguments = sys.argv[1:]
    if not arguments or arguments[0].startswith(("--port", "--host")):
        arguments = ["serve", "--sample", *arguments]
    if arguments[0] in SERVERS:
        # The servers spread their work over processes. Thread pools would compete with them, and not survive a fork.
        for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
            os.environ.setdefault(name, "1")
    try:
        django.setup()
        logging.captureWarnings(True)
        if needs_migrated_database(arguments):
            migrate_if_needed()
        execute_from_command_line(["filteredwall", *arguments])
    except ImproperlyConfigured as error:
        sys.exit(f"Filtered Wall cannot start: {error}")
    except DatabaseError as error:
        if "--traceback" in arguments or not is_lost_database(error):
            raise
        sys.exit(f"Filtered Wall cannot use its database: {' '.join(str(error).split())}")
    except KeyboardInterrupt:
        sys.exit(130)


def needs_migrated_database(arguments: list[str]) -> bool:
    command = arguments[0]
    if command in {"serve", "beat", "backup", "restore"} or {"-h", "--help"} & set(arguments):
        return False
    app = get_commands().get(command, "django.core")
    return command in {"shell", "dumpdata", "loaddata"} or app not in APPS_WITHOUT_DATA
