"""A creator specification picks out authors. All its conditions must hold, and an empty one means everyone."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pydantic import BeforeValidator, ConfigDict, Field, StrictBool, StringConstraints, model_validator

from people.graph import MAX_DEPTH
from people.models import Member, RelationshipType, Standing
from plumbing.schemas import Spec, whole

MAX_ATTRIBUTES = 20
MAX_RELATIONSHIPS = 8

AttributeName = Literal[
    "age",
    "gender",
    "city",
    "region",
    "country",
    "religion",
    "political_view",
    "school",
    "employer",
    "account_age_days",
    "verified",
    "reputation",
    "standing",
]
NUMBERS = {"age": 150, "account_age_days": 100_000, "reputation": 1}
"""The attributes that are numbers, and the most that each can be."""

Operator = Literal["=", "!=", "<", "<=", ">", ">=", "in"]
Fraction = Annotated[float, Field(ge=0, le=1, strict=True)]
Depth = Annotated[int, Field(ge=1, le=MAX_DEPTH, strict=True), BeforeValidator(whole)]
Name = Annotated[str, StringConstraints(min_length=1, max_length=150)]
Value = bool | int | float | str


class Condition(Spec):
    """A part of a rule. Parsed parts are shared between requests, so nothing may change them."""

    model_config = ConfigDict(frozen=True)

    def as_json(self) -> dict[str, Any]:
        """The condition as it was written, without the defaults."""
        return self.model_dump(mode="json", by_alias=True, exclude_unset=True)


class AttributeCondition(Condition):
    name: AttributeName
    op: Operator
    value: Any = Field(description="A number, a text, or true or false; a list of them for the operator `in`.")

    @property
    def values(self) -> list[Value]:
        return list(self.value) if self.op == "in" else [self.value]

    @model_validator(mode="after")
    def _value_suits_attribute(self) -> Self:
        if (self.op == "in") != isinstance(self.value, list):
            raise ValueError(_("The operator “in” takes a list, and the others take one value."))
        if not 1 <= len(self.values) <= 100:
            raise ValueError(_("A list has 1 to 100 values."))
        if self.name in ("verified", "standing") and self.op not in ("=", "!=", "in"):
            raise ValueError(_("“%(name)s” has no order: it can only be equal or not.") % {"name": self.name})
        for value in self.values:
            if wanted := _wanted_instead(self.name, value):
                raise ValueError(_("“%(name)s” is compared with %(wanted)s.") % {"name": self.name, "wanted": wanted})
        return self


class RelationshipCondition(Condition):
    of: Name | None = Field(None, description="The member at whom the path starts; by default the wall's owner.")
    type: RelationshipType | None = Field(None, description="Left out, a path of any one type will do.")
    min_depth: Depth = 1
    max_depth: Depth = MAX_DEPTH
    min_trust: Fraction = 0.0
    max_trust: Fraction = 1.0
    absent: StrictBool = False

    @property
    def bounds_trust(self) -> bool:
        return self.min_trust > 0 or self.max_trust < 1

    @model_validator(mode="after")
    def _bounds_in_order(self) -> Self:
        if self.min_depth > self.max_depth:
            raise ValueError(_("The least depth is above the greatest, so nobody could match."))
        if self.min_trust > self.max_trust:
            raise ValueError(_("The least trust is above the greatest, so nobody could match."))
        return self


class Creators(Condition):
    attributes: list[AttributeCondition] = Field([], max_length=MAX_ATTRIBUTES)
    relationships: list[RelationshipCondition] = Field([], max_length=MAX_RELATIONSHIPS)
    members: list[Name] = Field([], max_length=500, description="The author is one of these.")
    groups: list[Name] = Field([], max_length=50, description="The author is in one of these groups of the owner's.")

    @property
    def is_everyone(self) -> bool:
        return not (self.attributes or self.relationships or self.members or self.groups)


def check_names(spec: Creators, *, owner: Member | None) -> None:
    """Refuse a member or group that does not exist. `owner` is None for the site, which has no groups."""
    if names := [*spec.members, *(condition.of for condition in spec.relationships if condition.of)]:
        found = Member.objects.filter(username__in=[name.lower() for name in names])
        _refuse_missing(names, found.values_list("username", flat=True), _("There is no member called %(names)s."))
    if spec.groups:
        if owner is None:
            raise ValidationError(_("A site rule cannot name a group: groups belong to one owner."))
        groups = owner.own_groups.values_list("name", flat=True)
        _refuse_missing(spec.groups, groups, _("You have no group called %(names)s."))


def _refuse_missing(names: list[str], existing: Iterable[str], message: str) -> None:
    known = {name.casefold() for name in existing}
    if missing := [f"“{name}”" for name in names if name.casefold() not in known]:
        raise ValidationError(message % {"names": ", ".join(missing[:5])})


def _wanted_instead(name: str, value: object) -> str:
    """What the attribute must be compared with, or "" when `value` will do."""
    if name in NUMBERS:
        suits = isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= NUMBERS[name]
        return "" if suits else _("a number from 0 to %(most)d") % {"most": NUMBERS[name]}
    if name == "verified":
        return "" if isinstance(value, bool) else _("true or false")
    if name == "standing":
        suits = isinstance(value, str) and value.lower() in Standing.values
        return "" if suits else _("normal, suspected or malicious")
    suits = isinstance(value, str) and bool(value.strip()) and len(value) <= 100
    return "" if suits else _("a text of 1 to 100 characters")
