"""The site's own models, and which one is live. Errors are `ModelError`s.

Each version is a flat folder of plain files, `models/VERSION` in the home folder. `models/live.json` lists the
promoted versions, the live one last. While it lists none, the shipped model is live.
"""

import json
import os
import re
import shutil
import tempfile
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import uuid4

from classifier.manifest import ModelError, read_manifest
from plaintext.home import home_folder

if TYPE_CHECKING:
    from classifier.model import Model

SHIPPED = "shipped"
SHIPPED_FOLDER = Path(__file__).parent / "data" / "model"
POINTER = "models/live.json"
VERSION = re.compile(r"[0-9a-f]{12}")


@dataclass(frozen=True)
class Version:
    """`name` is what the functions here take: `SHIPPED`, or else the same as `version`, which decisions record."""

    name: str
    version: str
    created: datetime
    note: str
    live: bool


def pointer() -> Path:
    return home_folder() / POINTER


def folder(name: str) -> Path:
    if name == SHIPPED:
        return SHIPPED_FOLDER
    if not VERSION.fullmatch(name):
        raise ModelError(f"“{name}” is not the name of a model version.")
    return pointer().with_name(name)


def live_name() -> str:
    return [SHIPPED, *_history()][-1]


def available() -> list[Version]:
    """The site's readable versions, newest first, and then the shipped one."""
    live, found = live_name(), []
    for name in [*(path.name for path in pointer().parent.glob("*")), SHIPPED]:
        try:
            manifest = read_manifest(folder(name))
        except ModelError:
            continue
        found.append(Version(name, manifest.version, manifest.created, manifest.note, live=name == live))
    return sorted(found, key=lambda each: (each.name != SHIPPED, each.created), reverse=True)


def load(name: str) -> "Model":
    from classifier.storage import read_model  # NumPy and ONNX Runtime are slow to import.

    return read_model(folder(name))


def save(model: "Model", *, note: str = "") -> str:
    """Keep a model without making it live, and return its name."""
    from classifier.storage import write_model

    pointer().parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=pointer().parent) as scratch:
        draft = Path(scratch) / "model"
        name = write_model(model, draft, note=note)
        if not folder(name).exists():
            draft.rename(folder(name))
    return name


def promote(name: str) -> None:
    """Make a version live in every process, once it has been shown to load. `SHIPPED` mends a damaged pointer too."""
    load(name)
    try:
        history = _history()
    except ModelError:
        history = []
    if history[-1:] != [name]:
        _write_history([*history, name])


def roll_back() -> str:
    """Undo the last promotion, and return the name of the version that is then live."""
    history = _history()[:-1]
    load([SHIPPED, *history][-1])
    _write_history(history)
    return live_name()


def delete(name: str) -> None:
    if name in (SHIPPED, live_name()):
        raise ModelError("Neither the live model nor the shipped one can be deleted.")
    _write_history([each for each in _history() if each != name])
    shutil.rmtree(folder(name), ignore_errors=True)


def _history() -> list[str]:
    # Every classification asks, and this is the cheapest way to find that there is no file.
    if not os.access(f"{home_folder()}/{POINTER}", os.F_OK):
        return []
    try:
        return [str(name) for name in json.loads(pointer().read_bytes())["promoted"]]
    except (OSError, ValueError, KeyError, TypeError):
        raise ModelError(f"{pointer()} is damaged. Promote a model again, or delete the file.") from None


def _write_history(history: list[str]) -> None:
    draft = pointer().with_name(f".{uuid4().hex}")
    draft.parent.mkdir(parents=True, exist_ok=True)
    draft.write_text(json.dumps({"promoted": history}), encoding="utf-8")
    draft.replace(pointer())
