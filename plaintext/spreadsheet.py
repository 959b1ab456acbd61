"""CSV that is safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable

# Apostrophes are skipped so that text which begins with one of its own survives `unguard`.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")


def write_csv(rows: Iterable[Iterable[object]]) -> str:
    """The rows as CSV in which no text can run as a formula. Send it as UTF-8.

    The byte-order mark tells Excel the encoding. Text is always quoted, since a spreadsheet set to split at
    semicolons would otherwise find a formula in the middle of a cell.
    """
    output = io.StringIO()
    writer = csv.writer(output, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([_guard(cell) for cell in row] for row in rows)
    return "\ufeff" + output.getvalue()


def unguard(cell: str) -> str:
    """A cell as it was before `write_csv` made it safe."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _guard(cell: object) -> object:
    if isinstance(cell, int | float):
        return cell
    text = "" if cell is None else str(cell)
    return f"'{text}" if _FORMULA.match(text) else text
