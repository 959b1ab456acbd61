"""The shape of a settings file, and what a wall's own looks like."""

from datetime import UTC, datetime
from typing import Annotated, Any, Literal, TypeVar

import pydantic
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from pydantic import AfterValidator, AwareDatetime, Field, StringConstraints

from blacklist.bans import LONGEST_REASON
from blacklist.models import Ban, Cause
from blacklist.rulebook import MAX_BLACKLIST_RULES
from blacklist.spec import BlacklistRuleSpec
from people.groups import MAX_GROUPS, groups_of
from people.models import Member
from plaintext.files import read_json
from plumbing.durations import LONGEST
from plumbing.imports import file_errors_refused
from plumbing.schemas import Body
from rules.editing import MAX_RULES
from rules.models import Origin
from rules.spec import RuleSpec
from rules.words.export import export_data as export_words
from rules.words.models import MAX_ALLOWED, MAX_FILTERS
from rules.words.spec import FilterSpec, Word
from walls.models import Wall
from walls.preferences import Preferences, preferences_of

FORMAT = "filteredwall-settings"
VERSION = 1

Entry = TypeVar("Entry")
# Only the first fault is reported, and a large file could have millions.
Entries = Annotated[list[Entry], Field(fail_fast=True)]
Username = Annotated[str, StringConstraints(strip_whitespace=True, to_lower=True, max_length=60)]


def _within_a_lifetime(moment: datetime) -> datetime:
    if moment > timezone.now() + LONGEST:
        raise ValueError(_("a ban ends within 100 years, or never"))
    return moment


class GroupEntry(Body):
    name: Annotated[str, AfterValidator(lambda name: " ".join(name.split()))]
    members: Entries[Username] = []


class RuleEntry(RuleSpec):
    origin: Origin = Origin.OWN

    @property
    def spec(self) -> RuleSpec:
        return RuleSpec.model_validate({key: value for key, value in self.as_json().items() if key != "origin"})


class BanEntry(Body):
    member: Username
    ends_at: Annotated[AwareDatetime, AfterValidator(_within_a_lifetime)] | None = None
    reason: Annotated[str, Field(max_length=LONGEST_REASON)] = ""


class Settings(Body):
    """Each part that is given replaces the wall's own. A part that is left out stays as it is."""

    format: Literal["filteredwall-settings"]
    version: Literal[1]
    wall: Preferences | None = None
    groups: Annotated[Entries[GroupEntry], Field(max_length=MAX_GROUPS)] | None = None
    rules: Annotated[Entries[RuleEntry], Field(max_length=MAX_RULES)] | None = None
    word_filters: Annotated[Entries[FilterSpec], Field(max_length=MAX_FILTERS)] | None = None
    allowed_words: Annotated[Entries[Word], Field(max_length=MAX_ALLOWED)] | None = None
    blacklist_rules: Annotated[Entries[BlacklistRuleSpec], Field(max_length=MAX_BLACKLIST_RULES)] | None = None
    bans: Entries[BanEntry] | None = None


def read_settings(text: str) -> Settings:
    """Raises ValidationError, naming the first bad line or entry."""
    with file_errors_refused():
        document = read_json(text)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ValidationError(_("This is not a wall’s settings file. A list of words is imported under Word filters."))
    if document.get("version") != VERSION:
        message = _("This site reads version %(known)d of the settings file, and this file is not that version.")
        raise ValidationError(message % {"known": VERSION})
    try:
        return Settings.model_validate(document)
    except pydantic.ValidationError as error:
        fault = error.errors()[0]
        raise ValidationError(f"{place(*fault['loc'])}: {fault['msg'].removeprefix('Value error, ')}") from None


def place(*path: str | int) -> str:
    """A place in the file, counted as people count: ("rules", 0, "action") is "rules, entry 1, action"."""
    return ", ".join(_("entry %d") % (step + 1) if isinstance(step, int) else step[:60] for step in path)


def export_settings(*, owner: Member) -> dict[str, Any]:
    rules, blacklist_rules = owner.rules.order_by("pk"), owner.blacklist_rules.order_by("pk")
    return {
        "format": FORMAT,
        "version": VERSION,
        "wall": preferences_of(Wall.objects.get(owner=owner)).model_dump(mode="json"),
        "groups": _groups(owner, [*(rule.spec for rule in rules), *(rule.spec for rule in blacklist_rules)]),
        "rules": [{**rule.spec.as_json(), "origin": rule.origin} for rule in rules],
        **export_words(owner),
        "blacklist_rules": [rule.definition for rule in blacklist_rules],
        "bans": [entry_for(ban).model_dump(mode="json") for ban in bans_by_hand(owner)],
    }


def _groups(owner: Member, specs: list[RuleSpec | BlacklistRuleSpec]) -> list[dict[str, Any]]:
    """A deleted group that a rule still names is written as an empty one, or the file could not be imported."""
    named = [name for spec in specs if spec.creators for name in spec.creators.groups]
    groups = {name.casefold(): {"name": name, "members": []} for name in named}
    for group in groups_of(owner):
        members = [member.username for member in group.members.all() if member.is_active]
        groups[group.name.casefold()] = {"name": group.name, "members": members}
    return [groups[name] for name in sorted(groups)]


def bans_by_hand(owner: Member) -> QuerySet[Ban]:
    """Bans by rule are no setting: the rules make them again."""
    bans = owner.wall_bans.active().filter(cause=Cause.HAND, member__is_active=True)
    return bans.select_related("member").order_by("member__username")


def entry_for(ban: Ban) -> BanEntry:
    ends_at = ban.ends_at and ban.ends_at.astimezone(UTC).replace(microsecond=0)
    return BanEntry(member=ban.member.username, ends_at=ends_at, reason=ban.reason)
