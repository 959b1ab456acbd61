"""The "who" part of a form: one field whose value is a creator specification as JSON.

Each row of the widget repeats the same input names, so the browser's order is all the bookkeeping there is.
"""

import csv
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import pydantic
from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from people.creators.sentences import ATTRIBUTES, OPERATORS, RELATIVES, percent
from people.creators.spec import (
    NUMBERS,
    AttributeCondition,
    Creators,
    RelationshipCondition,
    Value,
    check_names,
)
from people.graph import MAX_DEPTH
from people.models import Member

Row = dict[str, str]

ANY_TYPE = "any"
NEW_ATTRIBUTE = {"name": "", "op": "=", "value": ""}
NEW_RELATIONSHIP = {
    "absent": "",
    "type": "",
    "of": "",
    "min_depth": "1",
    "max_depth": "1",
    "min_trust": "0",
    "max_trust": "100",
}
EXAMPLES = {
    "age": "16",
    "account_age_days": "7",
    "reputation": "40%",
    "verified": gettext_lazy("yes or no"),
    "standing": gettext_lazy("normal, suspected or malicious"),
}


@dataclass(frozen=True)
class Typed:
    """The widget's inputs exactly as typed, so that a refused form loses nothing."""

    attributes: list[Row]
    relationships: list[Row]
    members: str
    groups: list[str]


class CreatorsWidget(forms.Widget):
    template_name = "creators/widget.html"
    use_fieldset = True
    owner: Member | None = None

    class Media:
        css = {"all": ["creators/conditions.css"]}
        js = ["creators/conditions.js"]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Typed:
        attributes = rows_in(data, f"{name}-attribute", NEW_ATTRIBUTE)
        relationships = rows_in(data, f"{name}-relationship", NEW_RELATIONSHIP)
        return Typed(
            attributes=[row for row in attributes if row["name"] or row["value"].strip()],
            relationships=[row for row in relationships if row != NEW_RELATIONSHIP],
            members=", ".join(values_in(data, f"{name}-members")),
            groups=values_in(data, f"{name}-groups"),
        )

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        typed = value if isinstance(value, Typed) else _as_typed(Creators.model_validate(value or {}))
        own_groups = self.owner.own_groups.values_list("name", flat=True) if self.owner else []
        groups = {group.casefold(): group for group in [*own_groups, *typed.groups]}
        return {
            "name": name,
            "typed": typed,
            "for_site": self.owner is None,
            "groups": sorted(groups.values()),
            "new_attribute": NEW_ATTRIBUTE,
            "new_relationship": NEW_RELATIONSHIP,
            "attributes": [(key, label, EXAMPLES.get(key, "")) for key, label in ATTRIBUTES.items()],
            "operators": OPERATORS.items(),
            "types": [(type or ANY_TYPE, label) for type, label in RELATIVES.items()],
            "depths": [str(depth) for depth in range(1, MAX_DEPTH + 1)],
        }


class CreatorsField(forms.Field):
    """Give it the wall's `owner`, or None for the site, and put `{{ form.media }}` in the page's head."""

    widget = CreatorsWidget

    def __init__(self, *, owner: Member | None = None, **options: Any) -> None:
        super().__init__(**{"label": gettext_lazy("Whose posts"), "required": False, **options})
        self.owner = self.widget.owner = owner

    def to_python(self, value: Any) -> dict[str, Any]:
        written = {
            "attributes": [_attribute(row) for row in value.attributes],
            "relationships": [_relationship(row) for row in value.relationships],
            "members": re.findall(r"[^\s,;@]+", value.members),
            "groups": value.groups,
        }
        try:
            spec = Creators.model_validate({key: part for key, part in written.items() if part})
        except pydantic.ValidationError as error:
            raise as_form_error(error) from None
        check_names(spec, owner=self.owner)
        return spec.as_json()


def values_in(data: Mapping[str, Any], name: str) -> list[str]:
    values: list[str] = data.getlist(name) if hasattr(data, "getlist") else []
    return [value.replace("\x00", "") for value in values]  # PostgreSQL can neither store nor compare a NUL.


def rows_in(data: Mapping[str, Any], prefix: str, columns: Iterable[str]) -> list[Row]:
    values = {column: values_in(data, f"{prefix}-{column}") for column in columns}
    return [dict(zip(values, row, strict=True)) for row in zip(*values.values(), strict=False)]


def as_form_error(error: pydantic.ValidationError) -> forms.ValidationError:
    return forms.ValidationError([fault["msg"].removeprefix("Value error, ") for fault in error.errors()[:3]])


def from_slider(typed: str) -> float:
    """A slider's percentage as a fraction."""
    return round(_number(typed) / 100, 9)


def to_slider(fraction: float) -> str:
    return f"{round(fraction * 100, 7):.9g}"


def _number(typed: str) -> float:
    if not re.fullmatch(r"[0-9]{0,9}[.,]?[0-9]{1,12}", typed := typed.strip()):
        raise forms.ValidationError(_("“%(typed)s” is not a number.") % {"typed": typed[:40]})
    return int(typed) if typed.isdecimal() else float(typed.replace(",", "."))


def _attribute(row: Row) -> dict[str, Any]:
    name, op, typed = row["name"], row["op"], " ".join(row["value"].split())
    if not name or not typed:
        raise forms.ValidationError(_("A profile condition needs both a detail and a value."))
    if op != "in":
        return {"name": name, "op": op, "value": _value(name, typed)}
    [items] = csv.reader([typed[:20_000]], skipinitialspace=True)
    return {"name": name, "op": op, "value": [_value(name, item.strip()) for item in items if item.strip()]}


def _value(name: str, typed: str) -> Value:
    if name == "reputation":
        number = _number(typed.removesuffix("%"))
        return round(number / 100, 9) if typed.endswith("%") or number > 1 else number
    if name in NUMBERS:
        return _number(typed)
    if name == "verified":
        answers = {_("yes"): True, "true": True, _("no"): False, "false": False}
        if typed.lower() not in answers:
            raise forms.ValidationError(_("A profile is verified or not: type “yes” or “no”."))
        return answers[typed.lower()]
    return typed


def _relationship(row: Row) -> dict[str, Any]:
    if not row["type"]:
        raise forms.ValidationError(_("Choose the kind of relationship."))
    written = {
        "of": row["of"].strip().removeprefix("@") or None,
        "type": None if row["type"] == ANY_TYPE else row["type"],
        "min_depth": _number(row["min_depth"]),
        "max_depth": _number(row["max_depth"]),
        "min_trust": from_slider(row["min_trust"]),
        "max_trust": from_slider(row["max_trust"]),
        "absent": bool(row["absent"]),
    }
    return {key: value for key, value in written.items() if value != RelationshipCondition.model_fields[key].default}


def _as_typed(spec: Creators) -> Typed:
    return Typed(
        attributes=[{"name": each.name, "op": each.op, "value": _typed_values(each)} for each in spec.attributes],
        relationships=[
            {
                "absent": "on" if each.absent else "",
                "type": each.type or ANY_TYPE,
                "of": each.of or "",
                "min_depth": str(each.min_depth),
                "max_depth": str(each.max_depth),
                "min_trust": to_slider(each.min_trust),
                "max_trust": to_slider(each.max_trust),
            }
            for each in spec.relationships
        ],
        members=", ".join(spec.members),
        groups=spec.groups,
    )


def _typed_values(condition: AttributeCondition) -> str:
    def typed(value: Value) -> str:
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if isinstance(value, str):
            needs_quotes = condition.op == "in" and ("," in value or '"' in value)
            return '"{}"'.format(value.replace('"', '""')) if needs_quotes else value
        return percent(value) if condition.name == "reputation" else str(value)

    return ", ".join(map(typed, condition.values))
