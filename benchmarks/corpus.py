"""The corpus as posts. One text in ten is kept for sending, so that no site already holds a text that it is sent."""

import gzip
import json
import random
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

EVERYDAY = ("personachat", "goemotions")
"""The sources that are most like ordinary posts. Most others were collected for their abuse."""
LONGEST = 5_000


def texts_to_store(data: Path) -> list[str]:
    return _shuffled([text for path in _files(data) for n, text in enumerate(_texts(path)) if n % 10])


def texts_to_send(data: Path, *, everyday: bool = False) -> list[str]:
    """A sample of the whole corpus or, with none in common, of its everyday sources."""
    files = [path for path in _files(data) if not everyday or path.name.partition(".")[0] in EVERYDAY]
    return _shuffled([text for path in files for text in _texts(path, start=10 * everyday, step=20)])


def _files(data: Path) -> list[Path]:
    if files := sorted((data / "corpus").glob("*.jsonl.gz")):
        return files
    raise SystemExit(f"{data} has no corpus/*.jsonl.gz.")


def _texts(path: Path, *, start: int = 0, step: int = 1) -> Iterator[str]:
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        for line in islice(lines, start, None, step):
            yield json.loads(line)["text"][:LONGEST].replace("\0", "")


def _shuffled(texts: list[str]) -> list[str]:
    distinct = [text for text in dict.fromkeys(texts) if text.strip()]
    random.Random(0).shuffle(distinct)
    return distinct
