"""Lists, tables and JSON as people save them. Every reader takes bytes or pasted text, and raises FileError."""

import csv
import io
import json
import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from plaintext.encodings import FileError, decode
from plaintext.spreadsheet import unguard

__all__ = [
    "LARGEST_IMPORT",
    "FileError",
    "MissingHeader",
    "Record",
    "Row",
    "decode",
    "read_json",
    "read_json_lines",
    "read_lines",
    "read_rows",
    "read_table",
    "without_fence",
]

LARGEST_IMPORT = 5 * 1024 * 1024
SEPARATORS = ",;\t|"
_TITLE_ROWS = 10
_DECLARED_SEPARATOR = re.compile(r'\A"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")

csv.field_size_limit(LARGEST_IMPORT)


@dataclass(frozen=True, slots=True)
class Row:
    """Trimmed cells, and the line of the file on which they begin."""

    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Record:
    """A row's values by column name, or a JSON object's by key, and the line on which they begin."""

    line: int
    values: dict[str, Any]


def read_lines(data: bytes | str) -> list[tuple[int, str]]:
    """Each line that is not blank, trimmed, after its number."""
    lines = enumerate(_text(data).split("\n"), start=1)
    return [(number, line.strip()) for number, line in lines if line.strip()]


def read_rows(data: bytes | str, *, separators: str = SEPARATORS) -> list[Row]:
    """The rows that are not blank, split at whichever of the separators the file uses. No header is expected."""
    text, separators = _declared(_text(data), separators)
    return list(_rows(text, _likeliest(text, separators)))


def read_table(
    data: bytes | str, *, required: Collection[str], aliases: Mapping[str, str] | None = None
) -> list[Record]:
    """The rows below the header, which is the first row to name every required column; titles above it are skipped.

    Column names are lower case with underscores ("Applies to" is `applies_to`), and `aliases` maps other names to
    yours. Every record has every column of the header.
    """
    text, separators = _declared(_text(data), SEPARATORS)
    headers = [found for separator in separators if (found := _header(text, separator, required, aliases or {}))]
    if not headers:
        names = ", ".join(f"“{name}”" for name in required)
        raise MissingHeader(f"The file needs a header row that names these columns: {names}.")
    separator, header = min(headers, key=lambda found: (found[1].line, -len(found[1].cells)))
    if repeated := [name for name, count in Counter(header.cells).items() if name and count > 1]:
        raise FileError(f"Two columns are named “{repeated[0]}”.", header.line)
    return [_record(row, header) for row in _rows(text, separator) if row.line > header.line]


class MissingHeader(FileError):
    """No row names the required columns."""


def read_json(data: bytes | str) -> Any:
    """The one JSON value that the file holds."""
    text = _text(data)
    if not text.strip():
        raise FileError("The file is empty.")
    return _parse_json(text)


def read_json_lines(data: bytes | str) -> list[Record]:
    """The JSON object on each line that is not blank."""
    records = []
    for number, line in read_lines(data):
        value = _parse_json(line, number)
        if not isinstance(value, dict):
            raise FileError("Each line must be a JSON object, in curly brackets.", number)
        records.append(Record(number, value))
    return records


def without_fence(text: str) -> str:
    """Blank the ``` lines around a text that was copied out of Markdown."""
    if text.startswith("```") and text.rstrip().endswith("\n```"):
        return text[text.index("\n") :].rstrip().removesuffix("```")
    return text


def _text(data: bytes | str) -> str:
    text = decode(data) if isinstance(data, bytes) else re.sub(r"\r\n?", "\n", data).lstrip("\ufeff")
    return without_fence(text)


def _parse_json(text: str, line: int | None = None) -> Any:
    try:
        value = json.loads(text)
        unstorable = "\\u" in text and any(map(_UNSTORABLE.search, _strings(value)))
    except json.JSONDecodeError as error:
        raise FileError(f"This is not valid JSON: {error.msg} (column {error.colno}).", line or error.lineno) from None
    except (RecursionError, ValueError):
        raise FileError("This JSON is nested too deeply, or has a number that is too long.", line) from None
    if unstorable:
        raise FileError("This JSON has a \\u escape that stands for no character of text.", line)
    return value


def _strings(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for part in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from _strings(part)


def _declared(text: str, separators: str) -> tuple[str, str]:
    """Obey Excel's `sep=;` line, and blank it so that the line numbers stay."""
    declared = _DECLARED_SEPARATOR.match(text)
    return (text[declared.end() :], declared[1]) if declared else (text, separators)


def _likeliest(text: str, separators: str) -> str:
    """The separator that is on the most lines, outside quotes."""
    lines = re.sub(r'"[^"]*"', "", text[:100_000]).split("\n")
    return max(separators, key=lambda separator: sum(separator in line for line in lines))


def _rows(text: str, separator: str, *, strict: bool = True) -> Iterator[Row]:
    # Spaces after a closing quote are harmless, but the strict reader refuses them.
    text = re.sub(rf'" ++(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            trimmed = tuple(unguard(cell.strip()) for cell in cells)
            if any(trimmed):
                yield Row(line, trimmed)
            line = reader.line_num + 1
    except csv.Error:
        raise FileError("A quotation mark is not closed, or is closed in the middle of a cell.", line) from None


def _header(text: str, separator: str, required: Collection[str], aliases: Mapping[str, str]) -> tuple[str, Row] | None:
    for row in islice(_rows(text, separator, strict=False), _TITLE_ROWS):
        spelled = (re.sub(r"[\s_-]+", "_", cell.casefold()) for cell in row.cells)
        names = tuple(aliases.get(name, name) for name in spelled)
        if set(required) <= set(names):
            return separator, Row(row.line, names)
    return None


def _record(row: Row, header: Row) -> Record:
    width = len(header.cells)
    if any(row.cells[width:]):
        raise FileError("This row has more cells than the header. Put quotes around text that has commas.", row.line)
    cells = row.cells[:width] + ("",) * (width - len(row.cells))
    return Record(row.line, {name: cell for name, cell in zip(header.cells, cells, strict=True) if name})
