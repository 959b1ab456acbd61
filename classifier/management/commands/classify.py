import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from classifier import service
from classifier.files import read_texts, stream_texts
from plaintext.files import FileError


class Command(BaseCommand):
    help = "Classify texts, and write one JSON object a line, in order."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file",
            nargs="?",
            help='a text a line, a CSV file with a "text" column, or JSON Lines of {"text", "context"}; '
            "without it, JSON Lines on standard input",
        )

    def handle(self, *args: Any, file: str | None, **options: Any) -> None:
        path = None if file in (None, "-") else Path(file)
        try:
            model = service.live_model()
            for example in read_texts(path) if path else stream_texts(sys.stdin.buffer):
                self.stdout.write(json.dumps(model.classify(example.text, example.context).as_dict()))
                self.stdout.flush()
        except FileError as error:
            raise CommandError(f"{path or 'Standard input'}: {error}") from None
        except service.ModelError as error:
            raise CommandError(error) from None
        except BrokenPipeError:
            # The reader has what it wants, as with `head`. Python would complain at exit of what it cannot flush.
            sys.stdout = None
