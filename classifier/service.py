"""Classify with the live model. Cheap to import, safe from any thread, and free of Django.

The model is loaded on first use, and again whenever another is promoted. Every function raises `ModelError` while it
cannot be loaded.
"""

import threading
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from classifier import versions
from classifier.classes import Classification
from classifier.explanation import Mark, marks
from classifier.manifest import ModelError

if TYPE_CHECKING:
    from classifier.model import Model

__all__ = ["Classification", "Mark", "ModelError", "classify", "explain", "live_model", "model_version"]

_loading = threading.Lock()


def classify(text: str, context: str = "") -> Classification:
    """`context` is the parent post of a comment, or the wall's description."""
    return live_model().classify(text, context)


def explain(text: str, class_name: str, context: str = "") -> list[Mark]:
    """The words that drove the text's membership in a class, in order. It costs up to 200 classifications."""
    return marks(live_model(), text, class_name, context)


def model_version() -> str:
    return live_model().version


def live_model() -> "Model":
    with _loading:
        return _load(versions.folder(versions.live_name()))


@lru_cache(maxsize=1)
def _load(folder: Path) -> "Model":
    from classifier.storage import read_model  # NumPy and ONNX Runtime are slow to import.

    return read_model(folder)
