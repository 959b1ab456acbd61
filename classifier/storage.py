"""A model on disk: a flat folder of ONNX, JSON and plain arrays, never pickles, with a checksum for each file."""

import hashlib
import io
import json
from dataclasses import fields
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np

from classifier.classes import CLASSES
from classifier.encoder import Encoder, Tokens
from classifier.features import Features, Projection
from classifier.manifest import FORMAT, MANIFEST, ModelError, read_manifest
from classifier.model import Levels, Memory, Model
from classifier.network import Network
from classifier.words.lexicon import Lexicon

FILES = ("encoder.onnx", "tokenizer.json", "lexicon.json", "arrays.npz")


def write_model(model: Model, folder: Path, *, note: str = "") -> str:
    """Fill `folder` and return the version, which follows from the contents."""
    features, levels, lexicon = model.features, model.levels, model.features.lexicon
    parts: dict[str, Any] = {
        "projection": features.projection,
        "first": levels.first,
        "second": levels.second,
        "memory": model.memory,
    }
    arrays = {f"{name}.{each.name}": getattr(part, each.name) for name, part in parts.items() for each in fields(part)}
    packed = io.BytesIO()
    np.savez_compressed(packed, cut=levels.cut, **arrays)
    words = {"counts": lexicon.counts, "abusive": sorted(lexicon.abusive), "severe": sorted(lexicon.severe)}
    contents = (
        features.encoder.graph,
        features.tokens.definition.encode(),
        json.dumps(words, separators=(",", ":")).encode(),
        packed.getvalue(),
    )
    folder.mkdir(parents=True, exist_ok=True)
    checksums = {}
    for name, data in zip(FILES, contents, strict=True):
        (folder / name).write_bytes(data)
        checksums[name] = _checksum(data)
    version = _checksum("".join(checksums.values()).encode())[:12]
    created = datetime.now(UTC).isoformat(timespec="seconds")
    manifest = {
        "format": FORMAT,
        "classes": CLASSES,
        "version": version,
        "created": created,
        "note": note,
        "sha256": checksums,
    }
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
    return version


def read_model(folder: Path) -> Model:
    """Raises `ModelError` if the model is missing, damaged or of another format."""
    manifest = read_manifest(folder)
    graph, tokenizer, lexicon, packed = (_checked(folder / name, manifest.checksums.get(name)) for name in FILES)
    words, arrays = json.loads(lexicon), np.load(io.BytesIO(packed), allow_pickle=False)

    def part(name: str, kind: Any) -> Any:
        return kind(*(arrays[f"{name}.{each.name}"] for each in fields(kind)))

    return Model(
        features=Features(
            lexicon=Lexicon(words["counts"], frozenset(words["abusive"]), frozenset(words["severe"])),
            tokens=Tokens(tokenizer.decode()),
            encoder=Encoder(graph),
            projection=part("projection", Projection),
        ),
        levels=Levels(part("first", Network), part("second", Network), float(arrays["cut"])),
        memory=part("memory", Memory),
        version=manifest.version,
    )


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _checked(path: Path, checksum: str | None) -> bytes:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise ModelError(f"The classifier's model file {path} cannot be read: {error.strerror}.") from None
    if _checksum(data) != checksum:
        raise ModelError(f"The classifier's model file {path} is damaged: its checksum is wrong. Restore the file.")
    return data
