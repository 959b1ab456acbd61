"""Model versions in Django's default storage, which every machine can reach. Errors are `ModelError`s."""

import io
import zipfile
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from classifier import versions
from classifier.service import ModelError


def put(name: str) -> None:
    """Share a version that is in this machine's home folder."""
    if name == versions.SHIPPED or default_storage.exists(_key(name)):
        return
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for file in versions.folder(name).iterdir():
            archive.write(file, file.name)
    default_storage.save(_key(name), ContentFile(packed.getvalue()))


def fetch(name: str) -> None:
    """Bring a version into this machine's home folder, whole and checked, or not at all."""
    from classifier.storage import read_model  # ONNX Runtime is slow to import.

    folder = versions.folder(name)
    if folder.exists():
        return
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent) as scratch:
        draft = Path(scratch) / "model"
        try:
            with default_storage.open(_key(name)) as file, zipfile.ZipFile(file) as archive:
                archive.extractall(draft)
        except (OSError, zipfile.BadZipFile) as error:
            raise ModelError(f"Model {name} could not be fetched from storage: {error}") from error
        read_model(draft)
        with suppress(OSError):  # Another process was quicker.
            draft.rename(folder)


def discard(name: str) -> None:
    default_storage.delete(_key(name))


def _key(name: str) -> str:
    return f"models/{name}.zip"
