from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from classifier import versions
from classifier.manifest import ModelError


class Command(BaseCommand):
    help = "List the classifier's models, or change which one is live. Running processes follow without a restart."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_mutually_exclusive_group().add_argument
        add("--promote", metavar="NAME", help=f'a version, or "{versions.SHIPPED}"')
        add("--roll-back", action="store_true", help="undo the last promotion")

    def handle(self, *args: Any, promote: str | None, roll_back: bool, **options: Any) -> None:
        try:
            if promote:
                versions.promote(promote)
            elif roll_back:
                versions.roll_back()
            for each in versions.available():
                self.stdout.write(f"{'live' if each.live else '':5}{each.name:14}{each.created:%Y-%m-%d}  {each.note}")
        except ModelError as error:
            raise CommandError(error) from None
