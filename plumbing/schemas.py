"""What every API body has in common."""

import json
import re
from itertools import islice
from typing import Any, NoReturn

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, model_validator

UNSTORABLE = re.compile("[\x00\ud800-\udfff]")

# Parsed, a few megabytes of tiny values would take hundreds, and each wrong one would get an error of its own.
MAX_TOKENS = 1_000_000
MAX_KEYS = 50
TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[{,]')


class Body(BaseModel):
    """A request body. A misspelt key is refused rather than silently ignored."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _has_few_keys(cls, given: object) -> object:
        if isinstance(given, dict) and len(given) > MAX_KEYS:
            raise ValueError(_("This has far too many keys."))
        return given


class Spec(Body):
    """A body in which null stands for a key's default, as many clients write it."""

    @model_validator(mode="before")
    @classmethod
    def _null_is_left_out(cls, given: object) -> object:
        if not isinstance(given, dict) or None not in given.values():
            return given
        defaulted = {name for name, field in cls.model_fields.items() if not field.is_required()}
        nullable = {name for name, field in cls.model_fields.items() if field.default is None}
        left_out = defaulted - nullable
        return {key: value for key, value in given.items() if value is not None or key not in left_out}


def require_storable(text: str) -> None:
    if UNSTORABLE.search(text):
        raise ValidationError(_("Text may not contain NUL characters or unpaired surrogates."))


def parse_json(data: bytes | str) -> Any:
    """Parse JSON, refusing what a database could not store."""
    try:
        text = data if isinstance(data, str) else data.decode(json.detect_encoding(data), "surrogatepass")
        if len(text) > MAX_TOKENS and any(islice(TOKEN.finditer(text), MAX_TOKENS, None)):
            raise ValidationError(_("The JSON holds too many values."))
        value = json.loads(text, parse_constant=_refuse_constant)
    except RecursionError:
        raise ValidationError(_("The JSON is nested too deeply.")) from None
    except ValueError as error:
        raise ValidationError(_("This is not valid JSON: %(error)s") % {"error": error}) from None
    unseen = [value]
    while unseen:
        match unseen.pop():
            case str(string):
                require_storable(string)
            case list(items):
                unseen += items
            case dict(entries):
                unseen += [*entries, *entries.values()]
    return value


def whole(number: object) -> object:
    """JSON does not tell 2.0 from 2, but a strict integer field does."""
    return int(number) if isinstance(number, float) and number.is_integer() else number


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a number")
