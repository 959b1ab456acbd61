import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from ocr.files import MAX_BYTES
from ocr.service import read_image


class Command(BaseCommand):
    help = 'Read pictures. Writes one JSON line for each: {"file", "text", "tags"}, or {"file", "error"}.'
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE")

    def handle(self, *args: Any, files: list[str], **options: Any) -> None:
        for name in files:
            self.stdout.write(json.dumps({"file": name, **_outcome(Path(name))}))
            self.stdout.flush()


def _outcome(path: Path) -> dict[str, object]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        return {"error": f"This file cannot be opened: {error.strerror}."}
    reading = read_image(data)
    if not reading.complete:
        return {"error": reading.problem}
    return {"text": reading.text, "tags": sorted(reading.tags)}
