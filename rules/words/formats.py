"""The kinds of word list that can be imported, and how to tell them apart. Everything here raises FileError."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from plaintext.files import FileError, MissingHeader, Record, Row, read_json, read_lines, read_rows, read_table

COLUMNS = ("word", "category", "applies_to", "action")

_SEPARATORS = ",;\t|"
_FLAGS = {"true", "false", "t", "f", "yes", "no", "1", "0"}
_ALIASES = dict.fromkeys(("words", "keyword", "keywords", "phrase", "term", "terms"), "word")
_OTHER_COLUMNS = {*COLUMNS[1:], "replacement", "case_sensitive"}
# A first line that ends in a colon or is underlined. A spreadsheet pads it with separators.
_TITLE = re.compile(r'\A\s*+"?\w\w[^\n]*(?::|\n[=_-]{3,}+)[" ,;\t\r]*+(?=\n\s*+\S)')
_MASTODON_ACTIONS = {"hide": "block", "warn": "notify", "blur": "notify"}


class Format(models.TextChoices):
    LINES = "lines", gettext_lazy("One word or phrase a line")
    COMMAS = "commas", gettext_lazy("Separated by commas")
    DISCOURSE = "discourse", gettext_lazy("Discourse’s watched words (CSV)")
    MASTODON = "mastodon", gettext_lazy("Mastodon’s filters (JSON)")
    TABLE = "table", gettext_lazy("A table with a “word” column (CSV)")


@dataclass(frozen=True, slots=True)
class Listed:
    """One word of a list, with whichever other parts of a filter the list gives."""

    where: str
    word: str
    parts: dict[str, Any] = field(default_factory=dict)


def read_list(text: str, format: Format) -> Iterator[Listed]:
    readers = {
        Format.LINES: _lines,
        Format.COMMAS: _commas,
        Format.DISCOURSE: _discourse,
        Format.MASTODON: _mastodon,
        Format.TABLE: _table,
    }
    return readers[format](text)


def recognise(text: str) -> Format:
    if re.match(r'\s*(?:\{\s*["}]|\[\s*[{\]])', text):
        return Format.MASTODON
    if _has_header(text):
        return Format.TABLE
    if not re.search(f"[{_SEPARATORS}]", _without_comments(text)):
        return Format.LINES
    rows = _rows(text)
    wide = [row for row in rows if any(row.cells[1:])]
    if not wide:
        return Format.COMMAS
    flagged = [row for row in wide if not {"true", "false"}.isdisjoint(map(str.lower, row.cells))]
    if len(flagged) > 1 or any(map(_has_case_flag, wide)):
        return Format.DISCOURSE
    if len(rows) == 1 or any(any(row.cells[2:]) for row in wide):
        return Format.COMMAS
    # "toad,frog" is how Discourse writes a word and its replacement. "Go away, toad" could be anything.
    if all(row.cells[0] for row in wide) and not re.search(r"[,;] ", _without_comments(text)):
        return Format.DISCOURSE
    raise FileError(
        _("This could be one phrase, two words, or a word and its replacement. Choose the format."), wide[0].line
    )


def possible_title(text: str, format: Format) -> Row | None:
    """A first line of several words that stands apart from the rest. It could as well be a phrase, so it is kept."""
    if format in (Format.MASTODON, Format.TABLE):
        return None
    if format == Format.LINES:
        rows = [Row(number, (line,)) for number, line in read_lines(_without_comments(text))]
    else:
        rows = _rows(text)
    if len(rows) < 2 or any(rows[0].cells[1:]) or " " not in rows[0].cells[0]:
        return None
    apart = rows[1].line > rows[0].line + 1 or all(any(row.cells[1:]) for row in rows[1:])
    return rows[0] if apart else None


def _has_header(text: str) -> bool:
    """The word "word" may be just another line of a list, and then what stands above it is no title."""
    first_cell = text.lstrip().partition("\n")[0].strip('" ' + _SEPARATORS).casefold()
    if _ALIASES.get(first_cell, first_cell) == "word":
        return True
    try:
        records = _records(text)
    except MissingHeader:
        return False
    return not records or not _OTHER_COLUMNS.isdisjoint(records[0].values)


def _has_case_flag(row: Row) -> bool:
    return len(row.cells) >= 3 and row.cells[2].lower() in _FLAGS and not any(row.cells[3:])


def _lines(text: str) -> Iterator[Listed]:
    for number, line in read_lines(_without_comments(text)):
        quoted = re.fullmatch(r'"(.*)"', line)  # As a spreadsheet saves a single column.
        if word := quoted[1].replace('""', '"') if quoted else line:
            yield Listed(_line(number), word)


def _commas(text: str) -> Iterator[Listed]:
    return (Listed(_line(row.line), cell) for row in _rows(text) for cell in row.cells if cell)


def _discourse(text: str) -> Iterator[Listed]:
    """The replacement and the case flag are dropped: a wall never rewrites a post, and always ignores case."""
    for row in _rows(text):
        if any(row.cells[2:]) and not _has_case_flag(row):
            raise FileError(_("Discourse’s rows hold a word, then perhaps a replacement and true or false."), row.line)
        yield Listed(_line(row.line), row.cells[0])


def _table(text: str) -> Iterator[Listed]:
    for record in _records(text):
        cells = record.values
        parts = {
            "category": cells.get("category"),
            "action": cells.get("action", "").lower(),
            "applies_to": re.findall(r"[^\s,;]+", cells.get("applies_to", "")),
        }
        yield Listed(_line(record.line), cells["word"], parts)


def _mastodon(text: str) -> Iterator[Listed]:
    document = read_json(text)
    filters = document.get("custom_filters") if isinstance(document, dict) else document
    if not isinstance(filters, list):
        raise FileError(_("This JSON has no “custom_filters” list, so it is not Mastodon’s export of filters."))
    for number, group in enumerate(filters, start=1):
        keywords = group.get("keywords_attributes", group.get("keywords")) if isinstance(group, dict) else None
        if not isinstance(keywords, list):
            raise FileError(_("Filter %(number)d has no “keywords_attributes” list.") % {"number": number})
        action = _MASTODON_ACTIONS.get(str(group.get("action", group.get("filter_action"))))
        for place, keyword in enumerate(keywords, start=1):
            where = _("Filter %(number)d, keyword %(place)d") % {"number": number, "place": place}
            yield Listed(where, _mastodon_word(keyword, where), {"category": group.get("title"), "action": action})


def _mastodon_word(keyword: object, where: str) -> str:
    match keyword:
        case {"keyword": str(word), "whole_word": False | "false" | "0"}:
            return f"*{word.strip().strip('*')}*"
        case {"keyword": str(word)}:
            return word
    raise FileError(_("%(where)s has no “keyword” text.") % {"where": where})


def _records(text: str) -> list[Record]:
    return read_table(text, required=["word"], aliases=_ALIASES)


def _rows(text: str) -> list[Row]:
    return read_rows(_without_comments(text), separators=_SEPARATORS)


def _without_comments(text: str) -> str:
    """A # and a space begin a comment. Without the space it is a hashtag. What is plainly a title goes too."""
    return _TITLE.sub(lambda title: "\n" * title[0].count("\n"), re.sub(r"(?m)^#+ .*", "", text))


def _line(number: int) -> str:
    return _("Line %(number)d") % {"number": number}
