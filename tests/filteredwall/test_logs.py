import json
import logging
import sys

import pytest

from filteredwall import logs

FORGERY = 'hi\n2026-01-01 ERROR root: forged\r{"level": "ERROR"}\x1b[2K\u2028\x85\u202e\ud800'


@pytest.fixture
def record():
    try:
        raise ValueError(FORGERY)
    except ValueError:
        return logging.LogRecord("walls", logging.ERROR, "", 0, "Cannot check %s", (FORGERY,), sys.exc_info())


def test_a_json_record_is_one_line_whatever_it_holds(record):
    record.route = "/healthz"
    [line] = logs.Json().format(record).splitlines()
    fields = json.loads(line)
    assert line.isascii()
    assert (fields["level"], fields["message"], fields["route"]) == ("ERROR", f"Cannot check {FORGERY}", "/healthz")
    assert "ValueError" in fields["traceback"]


def test_only_the_first_line_of_a_text_record_starts_at_the_margin(record):
    first, *rest = logs.Text().format(record).splitlines()
    assert r"ERROR walls: Cannot check hi\n2026" in first
    assert rest
    assert all(line.startswith("    ") for line in rest)
    assert all(line.isprintable() for line in [first, *rest])
