"""What an import changes, in words."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from blacklist.models import Ban
from people.groups import groups_of
from people.models import Member, RelationshipType
from rules.models import Rule
from rules.words.filters import specs_of
from rules.words.models import WordAction
from rules.words.spec import FilterSpec
from walls.models import Audience, Wall
from walls.preferences import Chosen, preferences_of
from walls.transfer.document import bans_by_hand

Outline = dict[str, list[str]]
"""A line for each of a wall's settings, under the title of its part."""


@dataclass(frozen=True)
class Change:
    part: str
    added: list[str]
    removed: list[str]
    kept: int


def outline(owner: Member) -> Outline:
    return {
        _("Your wall"): _preferences(Wall.objects.get(owner=owner)),
        _("Groups"): [
            _noted(group.name, ", ".join(member.username for member in group.members.all()))
            for group in groups_of(owner)
        ],
        _("Rules"): [_rule(rule) for rule in owner.rules.order_by("pk")],
        _("Word filters"): [_word_filter(spec) for spec in specs_of(owner)],
        _("Allowed words"): list(owner.allowed_words.order_by("pk").values_list("word", flat=True)),
        _("Blacklist rules"): [str(rule) for rule in owner.blacklist_rules.order_by("pk")],
        _("Bans"): [_ban(ban) for ban in bans_by_hand(owner)],
    }


def compare(before: Outline, after: Outline) -> list[Change]:
    """The parts that differ."""
    changes = []
    for part in before:
        old, new = Counter(before[part]), Counter(after[part])
        if old != new:
            changes.append(Change(part, [*(new - old).elements()], [*(old - new).elements()], (old & new).total()))
    return changes


def _preferences(wall: Wall) -> list[str]:
    preferences = preferences_of(wall)
    labels = {
        "description": _("Description"),
        "who_may_post": _("Who may post"),
        "who_may_read": _("Who may read"),
        "chosen_to_post": _("Chosen to post"),
        "chosen_to_read": _("Chosen to read"),
        "block_unknown": _("Block when an author’s details are unknown"),
        "reveal_words": _("Tell authors which word was not welcome"),
        "hold_share": _("Share of would-be blocked posts to hold"),
        "digest": _("Daily e-mail about held posts"),
    }
    return [f"{labels.get(name, name)}: {_value(value) or _('none')}" for name, value in preferences]


def _value(value: object) -> str:
    match value:
        case bool():
            return _("yes") if value else _("no")
        case float() | int():
            return f"{100 * value:g}%"
        case Audience():
            return str(value.label)
        case Chosen():
            return ", ".join([*(str(RelationshipType(type).label) for type in value.types), *value.groups])
    return str(value)


def _rule(rule: Rule) -> str:
    return _noted(rule.sentence, rule.name, _("paused") if rule.paused else "", _until(rule.expires_at))


def _word_filter(spec: FilterSpec) -> str:
    scope = _("only from %(names)s") % {"names": ", ".join(spec.applies_to)} if spec.applies_to else ""
    return _noted(spec.word, _("block") if spec.action == WordAction.BLOCK else _("hold"), spec.category, scope)


def _ban(ban: Ban) -> str:
    return _noted(ban.member.username, _until(ban.ends_at) or _("for good"), ban.reason)


def _until(moment: datetime | None) -> str:
    return _("until %(time)s") % {"time": date_format(timezone.localtime(moment), "DATETIME_FORMAT")} if moment else ""


def _noted(text: str, *notes: str) -> str:
    return f"{text} ({'; '.join(filter(None, notes))})" if any(notes) else text
