"""The small file that names a saved model and its format. Cheap to import."""

import json
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from classifier.classes import CLASSES

FORMAT = 1
MANIFEST = "model.json"


class ModelError(Exception):
    """A model is missing, damaged or of an unknown format. The message says which, and where."""


@dataclass(frozen=True)
class Manifest:
    version: str
    created: datetime
    note: str
    checksums: dict[str, str]


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    try:
        saved = json.loads(path.read_bytes())
        if saved["format"] != FORMAT:
            raise ModelError(f"The model in {folder} has format {saved['format']}, and this release reads {FORMAT}.")
        if tuple(saved["classes"]) != CLASSES:
            raise ModelError(f"The model in {folder} was trained for other classes: {', '.join(saved['classes'])}.")
        return Manifest(
            saved["version"], datetime.fromisoformat(saved["created"]), saved["note"], dict(saved["sha256"])
        )
    except OSError as error:
        raise ModelError(f"The classifier's model is missing: {path} cannot be read ({error.strerror}).") from None
    except (ValueError, KeyError, TypeError):
        raise ModelError(f"The classifier's model file {path} is damaged. Restore the file.") from None
