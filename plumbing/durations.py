"""Lengths of time: ISO 8601 in the API and in files, words on pages."""

from datetime import timedelta
from typing import Annotated

from django.utils.translation import ngettext_lazy
from pydantic import AfterValidator, BeforeValidator, PlainSerializer, TypeAdapter

LONGEST = timedelta(days=36_500)
UNITS = (
    (86_400, ngettext_lazy("%d day", "%d days")),
    (3_600, ngettext_lazy("%d hour", "%d hours")),
    (60, ngettext_lazy("%d minute", "%d minutes")),
    (1, ngettext_lazy("%d second", "%d seconds")),
)


def in_words(duration: timedelta) -> str:
    """The two largest units, such as "3 days" or "1 hour 30 minutes"."""
    left, parts = round(duration.total_seconds()), []
    for seconds, words in UNITS:
        count, left = divmod(left, seconds)
        if count:
            parts.append(words % count)
    return " ".join(parts[:2]) or UNITS[-1][1] % 0


def in_iso(duration: timedelta) -> str:
    """In days and less, never in years or months, whose lengths readers disagree about."""
    below_a_day = duration - timedelta(duration.days)
    days = f"P{duration.days}D" if duration.days else "P"
    return days + _TIMEDELTA.dump_python(below_a_day, mode="json")[1:] if below_a_day or not duration else days


def _written_in_iso(value: object) -> object:
    if isinstance(value, timedelta) or (isinstance(value, str) and value.startswith("P")):
        return value
    raise ValueError("a duration is written in ISO 8601, such as P3D or PT12H")


def _in_range(duration: timedelta) -> timedelta:
    if not timedelta(0) < duration <= LONGEST:
        raise ValueError("a duration is longer than nothing and at most 100 years")
    return duration


_TIMEDELTA = TypeAdapter(timedelta)
Duration = Annotated[
    timedelta, BeforeValidator(_written_in_iso), AfterValidator(_in_range), PlainSerializer(in_iso, return_type=str)
]
"""A pydantic field that reads and writes "P3D"."""
