"""Making a wall's settings those of a file, all or nothing."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist import rulebook
from blacklist.bans import ban_member, lift_ban
from people.groups import create_group
from people.locks import lock_members
from people.models import Member
from plumbing.refusals import explain
from rules import editing
from rules.words.filters import replace_allowed_words, replace_filters
from walls.models import Wall
from walls.preferences import change_preferences
from walls.transfer import strangers
from walls.transfer.changes import Change, compare, outline
from walls.transfer.document import (
    BanEntry,
    GroupEntry,
    RuleEntry,
    Settings,
    bans_by_hand,
    entry_for,
    place,
    read_settings,
)


@dataclass(frozen=True)
class Imported:
    changes: list[Change]
    left_out: list[str]
    """The names that are not members here."""


@transaction.atomic
def import_settings(*, owner: Member, text: str, preview: bool, skip_strangers: bool = False) -> Imported:
    """Raises ValidationError, naming the bad entry. A preview is the same work rolled back, so it cannot differ."""
    settings = read_settings(text)
    members = strangers.members_in(settings)
    unknown = [mention for mention in strangers.mentions(settings) if mention[-1] not in members]
    if unknown and not skip_strangers:
        part, index, name = unknown[0]
        message = _("%(place)s: There is no member named “%(name)s”. You can choose to leave such names out.")
        raise ValidationError(message % {"place": place(part, index), "name": name[:60]})
    left_out = {name for _part, _index, name in unknown}

    lock_members(owner)
    before = outline(owner)
    _apply(strangers.without(settings, left_out), owner, members)
    changes = compare(before, outline(owner))
    transaction.set_rollback(preview)
    return Imported(changes, sorted(left_out))


def _apply(settings: Settings, owner: Member, members: Mapping[str, Member]) -> None:
    if settings.groups is not None:  # First, since the other parts name them.
        _replace_groups(settings.groups, owner, members)
    if settings.wall is not None:
        with _at("wall"):
            change_preferences(wall=Wall.objects.get(owner=owner), changes=settings.wall)
    if settings.rules is not None:
        _replace_rules(settings.rules, owner)
    if settings.word_filters is not None:
        replace_filters(owner=owner, specs=settings.word_filters)
    if settings.allowed_words is not None:
        replace_allowed_words(owner=owner, words=settings.allowed_words)
    if settings.blacklist_rules is not None:
        for index, spec in enumerate(settings.blacklist_rules):
            with _at("blacklist_rules", index):
                rulebook.check_rule(spec, owner=owner)
        rulebook.replace_rules(owner=owner, specs=settings.blacklist_rules)
    if settings.bans is not None:
        _replace_bans(settings.bans, owner, members)


def _replace_groups(entries: list[GroupEntry], owner: Member, members: Mapping[str, Member]) -> None:
    """A group that stays is the same group, so that it keeps its place in the wall's audiences."""
    wanted = {entry.name.casefold() for entry in entries}
    existing = {group.name.casefold(): group for group in owner.own_groups.all()}
    for name in existing.keys() - wanted:
        existing[name].delete()
    for index, entry in enumerate(entries):
        with _at("groups", index):
            group = existing.pop(entry.name.casefold(), None) or create_group(owner=owner, name=entry.name)
            group.members.set([members[name] for name in entry.members])


def _replace_rules(entries: list[RuleEntry], owner: Member) -> None:
    """A rule that stays is the same rule, so that it keeps its figures on the dashboard."""
    unwanted, new = list(owner.rules.order_by("pk")), []
    held = [(rule.spec, rule.origin) for rule in unwanted]
    for index, entry in enumerate(entries):
        with _at("rules", index):
            editing.check_rule(entry.spec, owner=owner)
        if (same := (entry.spec, entry.origin)) in held:
            del unwanted[held.index(same)]
            held.remove(same)
        else:
            new.append(entry)
    editing.replace_rules(owner=owner, old=unwanted, new=[])
    for origin, alike in groupby(new, key=lambda entry: entry.origin):
        editing.replace_rules(owner=owner, old=[], new=[entry.spec for entry in alike], origin=origin)


def _replace_bans(entries: list[BanEntry], owner: Member, members: Mapping[str, Member]) -> None:
    """A ban whose time ran out since the file was made is not brought back."""
    now = timezone.now()
    wanted = {
        entry.member: (index, entry) for index, entry in enumerate(entries) if not entry.ends_at or entry.ends_at > now
    }
    for ban in bans_by_hand(owner):
        if ban.member.username not in wanted:
            lift_ban(owner=owner, member=ban.member, by=owner)
        elif wanted[ban.member.username][1] == entry_for(ban):
            del wanted[ban.member.username]
    for name, (index, entry) in wanted.items():
        with _at("bans", index):
            duration = entry.ends_at - timezone.now() if entry.ends_at else None
            ban_member(owner=owner, member=members[name], duration=duration, by=owner, reason=entry.reason)


@contextmanager
def _at(*path: str | int) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise ValidationError(f"{place(*path)}: {explain(error)}") from None
