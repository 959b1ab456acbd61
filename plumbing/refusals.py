"""How a service says no, and how that reads on a page or in the API."""

from collections.abc import Iterable, Mapping
from typing import Any

import pydantic
from django.core.exceptions import PermissionDenied, RequestDataTooBig, ValidationError
from django.http import Http404
from django.utils.translation import gettext as _
from ninja import errors


class Refusal(Exception):
    """A refusal for which Django has no exception. Its message is fit to show a member."""

    status = 400

    @property
    def headers(self) -> dict[str, str]:
        return {}


class Conflict(Refusal):
    """Somebody else got there first."""

    status = 409


class TooMany(Refusal):
    status = 429

    def __init__(self, message: str, *, retry_after: int) -> None:
        super().__init__(message)
        self.retry_after = retry_after

    @property
    def headers(self) -> dict[str, str]:
        return {"Retry-After": str(self.retry_after)}


def status_of(error: Exception) -> int:
    match error:
        case Refusal():
            return error.status
        case errors.HttpError():
            return error.status_code
        case PermissionDenied():
            return 403
        case Http404():
            return 404
        case RequestDataTooBig():
            return 413
        case ValidationError() | pydantic.ValidationError() | errors.ValidationError():
            return 422
    return 400


def explain(error: Exception) -> str:
    """One line that names the cause."""
    match error:
        case ValidationError() if hasattr(error, "error_dict"):
            return " ".join(_located([field], " ".join(texts)) for field, texts in error.message_dict.items())
        case ValidationError():
            return " ".join(error.messages)
        case pydantic.ValidationError():
            return _faults(error.errors(), skip=0)
        case errors.ValidationError():
            return _faults(error.errors, skip=1)
        case errors.HttpError() if error.__cause__:  # Ninja's wrapper around a body that it could not parse.
            return explain(error.__cause__) if isinstance(error.__cause__, Exception) else str(error)
        case errors.AuthenticationError():
            return _("Send a valid API token as “Authorization: Bearer TOKEN”.")
        case RequestDataTooBig():
            return _("That is too large. A post can have 5,000 characters and 4 images of 15 MB, and an import 5 MB.")
        case Http404():
            return str(error) or _("Not found.")
    return str(error) or _("That is not allowed.")


def _faults(faults: Iterable[Mapping[str, Any]], *, skip: int) -> str:
    lines = (_located(fault["loc"][skip:], fault["msg"].removeprefix("Value error, ")) for fault in faults)
    return "; ".join(list(dict.fromkeys(lines))[:5])


def _located(path: Iterable[object], message: str) -> str:
    where = ".".join(str(step) for step in path if step not in ("body", "__all__"))
    return f"{where}: {message}" if where else message
