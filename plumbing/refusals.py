"""How a service says no, and how that reads on a page or in the API."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pydantic
from django.core.exceptions import PermissionDenied, RequestDataTooBig, TooManyFilesSent, ValidationError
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
        case RequestDataTooBig() | TooManyFilesSent():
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
            return _faults(error.errors())
        case errors.ValidationError():
            return _faults({**fault, "loc": _as_sent(fault["loc"])} for fault in error.errors)
        case errors.HttpError() if error.__cause__:  # Ninja's wrapper around a body that it could not parse.
            return explain(error.__cause__) if isinstance(error.__cause__, Exception) else str(error)
        case errors.AuthenticationError():
            return _("Send a valid API token as “Authorization: Bearer TOKEN”.")
        case RequestDataTooBig() | TooManyFilesSent():
            return _("That is too large. A post can have 5,000 characters and 4 images of 15 MB, and an import 5 MB.")
        case Http404():
            return str(error) or _("Not found.")
    return str(error) or _("That is not allowed.")


def _as_sent(path: Sequence[object]) -> Sequence[object]:
    """Ninja's path starts with a part of the request and, for the body, the name of the view's parameter."""
    return path[2:] if path[0] == "body" else path[1:]


def _faults(faults: Iterable[Mapping[str, Any]]) -> str:
    lines = (_located(fault["loc"], _worded(fault)) for fault in faults)
    return "; ".join(list(dict.fromkeys(lines))[:5])


def _worded(fault: Mapping[str, Any]) -> str:
    if fault["type"] == "model_type":  # Pydantic would name our class.
        return _("Input should be a JSON object")
    if fault["type"] == "missing" and not fault["loc"]:
        return _("This needs a JSON object as its body.")
    return str(fault["msg"]).removeprefix("Value error, ")


def _located(path: Iterable[object], message: str) -> str:
    where = ".".join(str(step) for step in path if step != "__all__")
    return f"{where}: {message}" if where else message
