"""Read texts, with or without labels, from text, CSV and JSON Lines files. Errors are `FileError`s."""

import gzip
import json
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from classifier.classes import ABUSE_CLASSES, CLASSES
from classifier.examples import LABELS, Example
from plaintext.files import FileError, MissingHeader, Record, decode, read_json, read_lines, read_table

WRITTEN = Path(__file__).parent / "data" / "written"
TABLES = {".csv", ".tsv"}
JSON = {".jsonl", ".ndjson", ".json"}
ALIASES = {
    **dict.fromkeys(("message", "post", "comment", "comment_text", "tweet", "content", "body"), "text"),
    **dict.fromkeys(("label", "class", "classes"), "labels"),
}
HARMLESS = {"neutral", "none", "harmless", "ham"}
# How spreadsheets, R and pandas write a missing value.
UNJUDGED = {"", "none", "null", "na", "n/a", "nan"}
TRUTHS = {"true": "1", "yes": "1", "y": "1", "x": "1", "false": "0", "no": "0", "n": "0"}


def read_texts(path: Path) -> Iterator[Example]:
    """The texts of a file. One with an unknown suffix is JSON Lines if it starts so, and otherwise a text a line."""
    return (_example(record) for record in _records(path))


def stream_texts(lines: Iterable[bytes]) -> Iterator[Example]:
    """The texts of JSON Lines, each as soon as its line arrives."""
    lines = iter(lines)
    for number, line in enumerate(lines, start=1):
        if number == 1 and (line.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" in line[:4] or b"\r{" in line):
            # UTF-16 and lone carriage returns cannot be cut at newline bytes.
            yield from map(_example, _json_records(decode(line + b"".join(lines))))
        elif text := _decode_line(line, number).strip():
            yield _example(_json_record(number, text))


def read_examples(path: Path) -> list[Example]:
    """The labelled texts of a file, whose name is their source.

    Labels are a column or key for each class, an object `labels`, or class names under `labels`. A row that gives
    names is 0 in every other class that the file names.
    """
    records = list(_records(path))
    if not records:
        raise FileError("The file has no texts.")
    named = {name for record in records for name in _names(record) or ()}
    source = path.name.removesuffix(".gz").rpartition(".")[0] or path.name
    return [_example(record, labels=_labels(record, named), source=source) for record in records]


def read_all(paths: Iterable[Path], read: Callable[[Path], Iterable[Example]]) -> list[Example]:
    """Read files, and the CSV and JSON Lines files in folders. An error names its file."""
    examples: list[Example] = []
    for given in paths:
        inside = sorted(path for path in given.glob("*") if _suffix(path) in TABLES | JSON)
        for path in inside or [given]:
            try:
                examples += read(path)
            except FileError as error:
                raise FileError(f"{path}: {error}") from None
    return examples


def written_examples(part: str) -> list[Example]:
    """The package's model-written examples for "train" or "test". In these files a class left out is 0."""
    examples = []
    for path in sorted(WRITTEN.glob(f"{part}-*.jsonl")):
        for record in _records(path):
            row = record.values
            labels = {name: row["labels"].get(name, 0.0) for name in CLASSES if name not in row.get("unjudged", ())}
            abuse = max(labels.get(name, 0.0) for name in ABUSE_CLASSES)
            if abuse or labels.keys() >= set(ABUSE_CLASSES):
                labels["non_neutral"] = abuse
            examples.append(_example(record, labels=labels, source="written", kind=row["kind"]))
    return examples


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _records(path: Path) -> Iterable[Record]:
    try:
        data = path.read_bytes()
        text = decode(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data)
    except (OSError, EOFError, zlib.error) as error:
        raise FileError(f"The file cannot be read: {getattr(error, 'strerror', None) or error}.") from None
    suffix = _suffix(path)
    if suffix in TABLES:
        try:
            return read_table(text, required=["text"])
        except MissingHeader:
            return read_table(text, required=["text"], aliases=ALIASES)
    if suffix in JSON or re.match(r'\s*\{\s*"', text):
        return _json_records(text)
    return [Record(number, {"text": line}) for number, line in read_lines(text)]


def _json_records(text: str) -> Iterator[Record]:
    if text.lstrip().startswith("["):
        return (_object(number, value) for number, value in enumerate(read_json(text), start=1))
    return (_json_record(number, line) for number, line in read_lines(text))


def _json_record(number: int, line: str) -> Record:
    # Not `read_json_lines`: nothing is stored here, so a NUL or half an emoji need not stop a run.
    try:
        return _object(number, json.loads(line, strict=False))
    except (ValueError, RecursionError):
        raise FileError('This is not valid JSON. Each line is an object such as {"text": "Hello"}.', number) from None


def _object(number: int, value: Any) -> Record:
    values = value if isinstance(value, dict) else {}
    return Record(number, {key.strip().lower(): item for key, item in values.items()})


def _decode_line(line: bytes, number: int) -> str:
    try:
        return decode(line)
    except FileError as error:
        raise FileError(error.reason, number) from None


def _example(record: Record, **known: Any) -> Example:
    text, context = record.values.get("text"), record.values.get("context") or ""
    if not isinstance(text, str):
        raise FileError('Each line needs a "text" that is a string, as in {"text": "Hello"}.', record.line)
    if not isinstance(context, str):
        raise FileError('"context" must be a string.', record.line)
    return Example(text, context, **known)


def _given(record: Record) -> Any:
    return next((record.values[key] for key in ("labels", "label", "class", "classes") if key in record.values), {})


def _names(record: Record) -> set[str] | None:
    """The classes that a row names, or None if it does not label by name."""
    given = _given(record)
    if isinstance(given, dict) or given == "":
        return None
    words = re.findall(r"[\w-]+", " ".join(map(str, given)) if isinstance(given, list) else str(given))
    return {_known(word, record) for word in words if word.lower() not in HARMLESS}


def _labels(record: Record, named: set[str]) -> dict[str, float]:
    given: Mapping[str, Any] = {name: record.values[name] for name in LABELS if name in record.values}
    if (names := _names(record)) is not None:
        given = {name: name in names for name in named or LABELS} | dict(given)
    elif nested := _given(record):
        given = {_known(name, record): value for name, value in nested.items()} | dict(given)
    judged = {name: value for name, value in given.items() if str(value).strip().lower() not in UNJUDGED}
    return {name: _share(name, value, record) for name, value in judged.items()}


def _known(written: str, record: Record) -> str:
    name = re.sub(r"[\s-]+", "_", written.strip().lower())
    if name not in LABELS:
        raise FileError(f"“{written}” is not a class. Use neutral or one of {', '.join(CLASSES)}.", record.line)
    return name


def _share(name: str, value: Any, record: Record) -> float:
    written = str(value).strip().lower()
    written = TRUTHS.get(written, written).replace(",", ".")
    try:
        share = float(written.removesuffix("%")) / (100 if written.endswith("%") else 1)
    except ValueError:
        share = -1
    if not 0 <= share <= 1:
        raise FileError(f"The label for {name} is “{value}”. Use a number from 0 to 1, or yes or no.", record.line)
    return share
