"""A file may name people who are not members here: it came from another site, or they have left."""

from collections.abc import Iterator
from typing import TypeVar

from blacklist.spec import BlacklistRuleSpec
from people.creators.spec import Creators
from people.models import Member
from walls.transfer.document import RuleEntry, Settings

AnyRule = TypeVar("AnyRule", RuleEntry, BlacklistRuleSpec)


def mentions(settings: Settings) -> Iterator[tuple[str, int, str]]:
    """Each name in the file, after the part and the index of its entry."""
    names_by_part = {
        "groups": [group.members for group in settings.groups or []],
        "rules": [_names_in(rule.creators) for rule in settings.rules or []],
        "word_filters": [spec.applies_to for spec in settings.word_filters or []],
        "blacklist_rules": [_names_in(rule.creators) for rule in settings.blacklist_rules or []],
        "bans": [[ban.member] for ban in settings.bans or []],
    }
    for part, entries in names_by_part.items():
        for index, names in enumerate(entries):
            yield from ((part, index, name) for name in names)


def members_in(settings: Settings) -> dict[str, Member]:
    names = {name for _part, _index, name in mentions(settings)}
    return Member.objects.filter(is_active=True).in_bulk(names, field_name="username")


def without(settings: Settings, strangers: set[str]) -> Settings:
    """An entry that was only about strangers goes too, since with no names it would apply to everyone."""

    def known(names: list[str]) -> list[str]:
        return [name for name in names if name.lower() not in strangers]

    def rules(given: list[AnyRule]) -> Iterator[AnyRule]:
        for rule in given:
            if not rule.creators or strangers.isdisjoint(_names_in(rule.creators)):
                yield rule
            elif (members := known(rule.creators.members)) and strangers.isdisjoint(_path_starts(rule.creators)):
                yield rule.model_copy(update={"creators": rule.creators.model_copy(update={"members": members})})

    kept = {
        "groups": [group.model_copy(update={"members": known(group.members)}) for group in settings.groups or []],
        "rules": list(rules(settings.rules or [])),
        "word_filters": [
            spec.model_copy(update={"applies_to": known(spec.applies_to)})
            for spec in settings.word_filters or []
            if not spec.applies_to or known(spec.applies_to)
        ],
        "blacklist_rules": list(rules(settings.blacklist_rules or [])),
        "bans": [ban for ban in settings.bans or [] if ban.member not in strangers],
    }
    return settings.model_copy(update={part: entries for part, entries in kept.items() if getattr(settings, part)})


def _names_in(creators: Creators | None) -> list[str]:
    return [*map(str.lower, creators.members), *_path_starts(creators)] if creators else []


def _path_starts(creators: Creators) -> list[str]:
    return [condition.of.lower() for condition in creators.relationships if condition.of]
