"""What every API body has in common."""

import json
import re
from typing import Any, NoReturn

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict

UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class Body(BaseModel):
    """A request body. A misspelt key is refused rather than silently ignored."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


def require_storable(text: str) -> None:
    if UNSTORABLE.search(text):
        raise ValidationError(_("Text may not contain NUL characters or unpaired surrogates."))


def parse_json(data: bytes | str) -> Any:
    """Parse JSON, refusing what a database could not store."""
    try:
        value = json.loads(data, parse_constant=_refuse_constant)
    except RecursionError:
        raise ValidationError(_("The JSON is nested too deeply.")) from None
    except ValueError as error:
        raise ValidationError(_("This is not valid JSON: %(error)s") % {"error": error}) from None
    unseen = [value]
    while unseen:
        match unseen.pop():
            case str(text):
                require_storable(text)
            case list(items):
                unseen += items
            case dict(entries):
                unseen += [*entries, *entries.values()]
    return value


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a number")
