"""The entry point behind `filteredwall`, `./run` and `manage.py`."""

import os
import sys

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "filteredwall.settings")
    try:
        execute_from_command_line(["filteredwall", *(sys.argv[1:] or ["serve", "--sample"])])
    except ImproperlyConfigured as error:
        sys.exit(f"Filtered Wall cannot start: {error}")
