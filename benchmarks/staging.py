"""Readies a copy of a site for a run: the busy wall's settings, and members who are signed in."""

import csv
import random
from pathlib import Path
from typing import Any

from django.conf import settings
from django.test import Client

from benchmarks.client import Request
from benchmarks.network import HUB
from blacklist import rulebook
from blacklist.spec import BlacklistRuleSpec
from people.friends import friend_ids
from people.models import Member
from people.tokens import issue_token
from rules.editing import add_rule
from rules.spec import RuleSpec
from rules.words.filters import add_filters
from rules.words.spec import FilterSpec
from walls.models import Audience, Wall

AUTHORS = 800
VIEWERS = 200
WORD_FILTERS = 1_000


def _rule(action: str, content: dict[str, Any] | None, **creators: Any) -> RuleSpec:
    return RuleSpec.model_validate({"action": action, "content": content, "creators": creators})


def _is(name: str, least: float, tolerance: float = 0.0) -> dict[str, Any]:
    return {"class": name, "min": least, "tolerance": tolerance}


def _has(name: str, op: str, value: Any) -> list[dict[str, Any]]:
    return [{"name": name, "op": op, "value": value}]


def _friends(**bounds: Any) -> list[dict[str, Any]]:
    return [{"type": "friend", **bounds}]


# With the six that a wall starts with, these make 20.
RULES = [
    _rule("block", _is("sex", 0.8, 0.05), relationships=_friends(max_depth=10, min_trust=0.1)),
    _rule("block", _is("vulgar", 0.8), relationships=_friends(max_depth=2, absent=True)),
    _rule("block", _is("violence", 0.6), relationships=_friends(max_depth=3, max_trust=0.4)),
    _rule("notify", {"has": "link"}, relationships=_friends(max_depth=1, absent=True)),
    _rule("notify", _is("vulgar", 0.6), attributes=_has("age", "<", 16)),
    _rule("notify", _is("political", 0.8), attributes=_has("city", "in", ["Leeds", "Lima"])),
    _rule("block", _is("spam", 0.5), attributes=_has("reputation", "<", 0.4)),
    _rule("notify", None, attributes=_has("standing", "!=", "normal")),
    _rule("block", {"all": [_is("offensive", 0.7), _is("obscenity", 0.7)]}),
    _rule("notify", {"all": [{"any": [_is("hate", 0.4), _is("violence", 0.4)]}, {"not": _is("political", 0.5)}]}),
    _rule("block", {"any": [{"domain": "shop.example"}, {"domain": "bit.ly"}]}),
    _rule("notify", {"any": [{"tag": "spoiler"}, {"has": "image"}]}),
    _rule("publish", {"not": _is("hate", 0.5)}, relationships=[{"type": "family", "max_depth": 1}]),
    _rule("publish", _is("political", 0.5), members=["m2", "m3"]),
]
BLACKLIST_RULES = [
    {"blocked_share": {"min": 0.8, "window": "P7D", "min_attempts": 5}, "duration": "P3D"},
    {"times_banned": {"min": 2, "scope": "site", "window": "P30D"}, "duration": "P30D"},
    {"creators": {"attributes": _has("standing", "=", "malicious")}},
]


def posting(data: Path, cast: dict[str, int]) -> dict[str, list[Request]]:
    """Requests that lack only their text, one for each author."""
    owner, chance = Member.objects.get(pk=cast["owner"]), random.Random(3)
    Wall.objects.filter(pk=owner.pk).update(who_may_post=Audience.MEMBERS)
    for rule in RULES:
        add_rule(owner=owner, spec=rule)
    for written in BLACKLIST_RULES:
        rulebook.add_rule(owner=owner, spec=BlacklistRuleSpec.model_validate(written))
    add_filters(owner=owner, specs=_word_filters(data))
    assert (owner.rules.count(), owner.word_filters.count()) == (20, WORD_FILTERS)

    friends = list(Member.objects.filter(pk__in=friend_ids(owner)).order_by("pk"))
    authors = friends + _anyone(AUTHORS - len(friends), chance, but_not=[owner, *friends])
    chance.shuffle(authors)
    headers = [{"Authorization": f"Bearer {issue_token(member=author, name='benchmark')}"} for author in authors]
    walls = [_a_friend_of(author, chance) for author in authors]
    return {
        "unfiltered": [Request("/api/v1/unfiltered", signed) for signed in headers],
        "busy wall": [Request(f"/api/v1/walls/{owner.username}/posts", signed) for signed in headers],
        "a friend's wall": [
            Request(f"/api/v1/walls/{wall}/posts", signed) for wall, signed in zip(walls, headers, strict=True)
        ],
    }


def pages(cast: dict[str, int]) -> dict[str, list[Request]]:
    chance = random.Random(4)
    viewers = [(_session(viewer), _a_friend_of(viewer, chance)) for viewer in _anyone(VIEWERS, chance)]
    session = {part: _session(Member.objects.get(pk=pk)) for part, pk in cast.items()}
    return {
        "wall": [Request(f"/@{friend}", viewer) for viewer, friend in viewers],
        "wall, 5,000 friends": [Request(f"/@m{HUB}", viewer) for viewer, _ in viewers],
        "wall under a pile-on": [Request(f"/@m{cast['besieged']}", viewer) for viewer, _ in viewers],
        "feed": [Request("/", viewer) for viewer, _ in viewers],
        "feed, 5,000 friends": [Request("/", session["hub"])],
        "feed, old walls": [Request("/", session["quiet"])],
        "feed, empty walls": [Request("/", session["lonely"])],
        "review": [Request("/review", viewer) for viewer, _ in viewers],
        "review, pile-on, held": [Request("/review", session["besieged"])],
        "review, pile-on, blocked": [Request("/review?status=blocked", session["besieged"])],
    }


def _word_filters(data: Path) -> list[FilterSpec]:
    """From a real list of profanities. One in ten is widened by a star, and one in five holds rather than blocks."""
    with (data / "corpus" / "lexicons" / "surge_profanity_en.csv").open(encoding="utf-8") as lines:
        listed = sorted({row["text"].lower() for row in csv.DictReader(lines) if "*" not in row["text"]})
    return [
        FilterSpec.model_validate({"word": word if n % 10 else f"{word}*", "action": "block" if n % 5 else "notify"})
        for n, word in enumerate(random.Random(5).sample(listed, WORD_FILTERS))
    ]


def _anyone(count: int, chance: random.Random, but_not: list[Member] | None = None) -> list[Member]:
    ids = set(range(1, Member.objects.count() + 1)) - {member.pk for member in but_not or ()}
    return list(Member.objects.filter(pk__in=chance.sample(sorted(ids), count)).order_by("pk"))


def _a_friend_of(member: Member, chance: random.Random) -> str:
    return f"m{chance.choice(sorted(friend_ids(member)) or [member.pk])}"


def _session(member: Member) -> dict[str, str]:
    client, name = Client(), settings.SESSION_COOKIE_NAME
    client.force_login(member)
    return {"Cookie": f"{name}={client.cookies[name].value}"}
