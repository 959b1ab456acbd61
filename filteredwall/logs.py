"""Log formats in which nothing that a member typed can pass for a line of its own."""

import logging
from typing import Any

from gunicorn import glogging
from pythonjsonlogger.core import RESERVED_ATTRS
from pythonjsonlogger.json import JsonFormatter


class Json(JsonFormatter):
    """One ASCII object a line, with each `extra` as a key."""

    def __init__(self) -> None:
        super().__init__(
            ["levelname", "name", "process", "message"],
            rename_fields={"levelname": "level", "name": "logger", "exc_info": "traceback"},
            # Django attaches the request, with its query string, and Celery a copy of the whole message.
            reserved_attrs=[*RESERVED_ATTRS, "request", "data"],
            timestamp="time",
        )


class Text(logging.Formatter):
    """For a terminal. Only a record's first line starts at the margin, and control characters are spelled out."""

    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")

    def formatMessage(self, record: logging.LogRecord) -> str:
        return _printable(super().formatMessage(record))

    def format(self, record: logging.LogRecord) -> str:
        return "\n    ".join(map(_printable, super().format(record).split("\n")))


class GunicornLogger(glogging.Logger):
    """Leaves gunicorn's records to the site's own handler."""

    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)
