"""Reading settings from the environment. A bad value raises ImproperlyConfigured, in one line that names it.

An empty variable counts as unset. Messages never repeat a URL, which may hold a password.
"""

import os
from collections.abc import Collection
from urllib.parse import SplitResult, urlsplit

from django.core.exceptions import ImproperlyConfigured


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def number(name: str, default: int, *, least: int = 1) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number, at least {least}, and is {value!r}.")
    return int(value)


def choice(name: str, default: str, *, among: Collection[str]) -> str:
    value = text(name, default)
    if value.lower() not in among:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(among)}, and is {value!r}.")
    return value.lower()


def flag(name: str) -> bool:
    yes, no = ("1", "true", "yes", "on"), ("0", "false", "no", "off")
    return choice(name, "0", among=yes + no) in yes


def url(name: str, default: str = "", *, schemes: Collection[str]) -> str:
    value = text(name, default)
    if value and (_parts(name, value).scheme not in schemes or "://" not in value):
        raise ImproperlyConfigured(f"{name} must start with {' or '.join(f'{each}://' for each in schemes)}.")
    return value


def origin(name: str) -> str:
    value = url(name, schemes=("https", "http")).rstrip("/")
    parts = _parts(name, value)
    if value and (not parts.hostname or parts.path or parts.query or parts.username):
        raise ImproperlyConfigured(f"{name} must be an address with no path, such as https://wall.example.")
    return value.lower()


def _parts(name: str, value: str) -> SplitResult:
    try:
        parts = urlsplit(value)
        parts.port  # noqa: B018  # Reading it checks it.
    except ValueError:
        raise ImproperlyConfigured(f"{name} is not a valid URL. Percent-encode any / # ? in a password.") from None
    return parts
