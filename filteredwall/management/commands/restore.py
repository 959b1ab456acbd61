from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from filteredwall.backups import restore


class Command(BaseCommand):
    help = "Fills a new site, which is not running, from a file that `backup` wrote."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            restore(file)
        except OSError as error:
            raise CommandError(f"Could not restore {file}: {error.strerror}.") from None
        self.stdout.write(f"Restored {file}.")
