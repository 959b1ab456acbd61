from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from filteredwall.backups import back_up


class Command(BaseCommand):
    help = "Writes the database, uploads, secret key and models to one zip file. The site may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            back_up(file)
        except OSError as error:
            raise CommandError(f"Could not back up to {file}: {error.strerror}.") from None
        self.stdout.write(f"Backed up to {file}. It holds the site's secret key: keep it private.")
