"""A creator specification in plain English."""

from collections.abc import Iterable

from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from people.creators.spec import AttributeCondition, Creators, RelationshipCondition, Value
from people.models import RelationshipType

ATTRIBUTES = {
    "age": gettext_lazy("age"),
    "gender": gettext_lazy("gender"),
    "city": gettext_lazy("city"),
    "region": gettext_lazy("region"),
    "country": gettext_lazy("country"),
    "religion": gettext_lazy("religion"),
    "political_view": gettext_lazy("political view"),
    "school": gettext_lazy("school"),
    "employer": gettext_lazy("employer"),
    "account_age_days": gettext_lazy("account age in days"),
    "verified": gettext_lazy("verified profile"),
    "reputation": gettext_lazy("reputation"),
    "standing": gettext_lazy("standing"),
}
OPERATORS = {
    "=": gettext_lazy("is"),
    "!=": gettext_lazy("is not"),
    "<": gettext_lazy("is under"),
    "<=": gettext_lazy("is at most"),
    ">": gettext_lazy("is over"),
    ">=": gettext_lazy("is at least"),
    "in": gettext_lazy("is one of"),
}
RELATIVES = {
    None: gettext_lazy("contact"),
    RelationshipType.FRIEND: gettext_lazy("friend"),
    RelationshipType.CLOSE_FRIEND: gettext_lazy("close friend"),
    RelationshipType.FAMILY: gettext_lazy("relative"),
    RelationshipType.COLLEAGUE: gettext_lazy("colleague"),
}


def describe(spec: Creators, *, site: bool = False) -> str:
    """Such as "anyone whose age is under 16 and who is not my friend". A site rule says "the owner's" for "my"."""
    clauses = [
        *map(_attribute, spec.attributes),
        *(_relationship(condition, site) for condition in spec.relationships),
    ]
    if spec.groups:
        clauses.append(_("who is in my group %(groups)s") % {"groups": either(f"“{name}”" for name in spec.groups)})
    if spec.members and not clauses:
        return either(spec.members)
    subject = _("anyone among %(members)s") % {"members": both(spec.members)} if spec.members else _("anyone")
    return f"{subject} {both(clauses)}".strip()


def either(words: Iterable[str]) -> str:
    return str(get_text_list(list(words), _("or")))


def both(words: Iterable[str]) -> str:
    return str(get_text_list(list(words), _("and")))


def percent(fraction: float) -> str:
    return f"{round(fraction * 100, 4):g}%"


def _attribute(condition: AttributeCondition) -> str:
    if condition.name == "verified" and len(set(condition.values)) == 1:
        verified = condition.values[0] == (condition.op != "!=")
        return _("whose profile is verified") if verified else _("whose profile is not verified")
    return _("whose %(attribute)s %(is)s %(value)s") % {
        "attribute": ATTRIBUTES[condition.name],
        "is": OPERATORS["=" if condition.op == "in" else condition.op],
        "value": either(_value(condition.name, value) for value in condition.values),
    }


def _value(name: str, value: Value) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return percent(value) if name == "reputation" else f"{value:g}"


def _relationship(condition: RelationshipCondition, site: bool) -> str:
    owners = _("the owner’s") if site else _("my")
    whose = _("%(name)s’s") % {"name": condition.of} if condition.of else owners
    words = [
        _("who is not") if condition.absent else _("who is"),
        _("%(whose)s %(relative)s") % {"whose": whose, "relative": RELATIVES[condition.type]},
        _distance(condition.min_depth, condition.max_depth),
        _trust(condition.min_trust, condition.max_trust),
    ]
    return " ".join(filter(None, words))


def _distance(least: int, most: int) -> str:
    if most == 1:
        return ""
    if least == 1:
        return _("within %(most)d steps") % {"most": most}
    if least == most:
        return _("at exactly %(most)d steps") % {"most": most}
    return _("at %(least)d to %(most)d steps") % {"least": least, "most": most}


def _trust(least: float, most: float) -> str:
    bounds = {"least": percent(least), "most": percent(most)}
    if least > 0 and most < 1:
        return _("with trust of %(least)s to %(most)s") % bounds
    if least > 0:
        return _("with trust of at least %(least)s") % bounds
    return _("with trust of at most %(most)s") % bounds if most < 1 else ""
