"""Fills an empty site with a seeded community and a year of its posts. The rows go in raw: nothing is classified."""

import json
import random
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta
from itertools import cycle
from pathlib import Path
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.utils import timezone

from benchmarks.corpus import texts_to_store
from benchmarks.network import HUB, Edge, islanders, network
from blacklist.models import Attempt
from people.models import Member, Relationship
from rules.content import MEASURES
from rules.models import Origin, unsaved_rules
from rules.presets import BALANCED
from walls.models import Audience, Notification, Post, Revision, Wall

EDGES_A_MEMBER = 20
POSTS_A_MEMBER = 10
STATUS_SHARES = {"published": 92, "held": 3, "blocked": 5}
READER_SHARES = {Audience.MEMBERS: 80, Audience.FRIENDS: 14, Audience.FRIENDS_OF_FRIENDS: 5, Audience.NOBODY: 1}
CITIES = ("Leeds", "Lagos", "Lima", "")


def build(data: Path, members: int) -> dict[str, int]:
    """Returns the ids of the members who have a part to play."""
    edges = network(members=members, edges=members * EDGES_A_MEMBER)
    friends = defaultdict(set)
    for edge in edges:
        friends[edge.source].add(edge.target)
    # They have about 200 friends at any size.
    owner, besieged, *others = sorted(friends, key=lambda member: abs(len(friends[member]) - 200))
    quiet = next(member for member in others if friends[member].isdisjoint({owner, besieged}))
    cast = {"hub": HUB, "owner": owner, "besieged": besieged, "quiet": quiet, "lonely": members}
    posts = _posts(edges, texts_to_store(data), members=members, besieged=besieged, gone_quiet={quiet, *friends[quiet]})
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("PRAGMA cache_size = -500000")
        with transaction.atomic():
            _add_members(members, edges, cast)
            _load(Post, ["id", "wall_id", "author_id", "parent_id", "status", "created_at", "text"], posts)
            _add_what_follows_from_posts(members * POSTS_A_MEMBER)
            for reset in connection.ops.sequence_reset_sql(no_style(), [Member, Post, Revision]):
                cursor.execute(reset)
        if connection.vendor == "postgresql":  # Autovacuum would soon do so. Nothing does on SQLite.
            cursor.execute("VACUUM ANALYZE")
    return cast


def _add_members(members: int, edges: list[Edge], cast: dict[str, int]) -> None:
    chance, ids = random.Random(1), range(1, members + 1)
    changes = [_ago(days) for days in range(1, 300)]  # So one in ten has changed their profile within a month.
    profiles = (
        (pk, f"m{pk}", True, f"{chance.randint(1950, 2012)}-06-01", chance.choice(CITIES), chance.choice(changes))
        for pk in ids
    )
    _load(Member, ["id", "username", "email_confirmed", "born", "city", "profile_changed_at"], profiles)
    _load(Relationship, ["source_id", "target_id", "type", "trust", "rated", "agreed"], ((*e, True) for e in edges))
    readers = chance.choices([audience.value for audience in READER_SHARES], list(READER_SHARES.values()), k=members)
    _load(Wall, ["owner_id", "who_may_read"], zip(ids, readers, strict=True))
    Wall.objects.filter(pk__in=cast.values()).update(who_may_read=Audience.MEMBERS)
    for rule in unsaved_rules(None, BALANCED, Origin.PRESET):
        _derive(rule, "people_member", owner_id="id")


def _posts(
    edges: list[Edge], texts: Sequence[str], *, members: int, besieged: int, gone_quiet: set[int]
) -> Iterator[tuple[Any, ...]]:
    """Members post in proportion to their friends, on their own walls and their friends'. One post in five comments.

    The walls that have `gone_quiet` have only the oldest twentieth of the posts, and the islanders' have none. Half of
    the newest twenty-fifth is a pile-on, held or blocked, on the wall of the `besieged`.
    """
    chance, count, islands = random.Random(2), members * POSTS_A_MEMBER, islanders(members)
    statuses = chance.choices(list(STATUS_SHARES), list(STATUS_SHARES.values()), k=count)
    hours = [_ago(days=hour / 24) for hour in range(365 * 24, 0, -1)]
    recent: deque[tuple[int, int]] = deque(maxlen=200)
    for pk, status, text in zip(range(1, count + 1), statuses, cycle(texts), strict=False):
        while True:
            wall, author, *_ = chance.choice(edges)
            kind, parent = chance.random(), None
            if kind < 0.2 and recent:
                parent, wall = chance.choice(recent)
            elif kind < 0.5:
                author = wall
            if wall not in islands and not (wall in gone_quiet and pk > count / 20):
                break
        if pk > count * 0.96 and (pk % 2 or wall == besieged):
            wall, parent, status = besieged, None, chance.choice(["held", "blocked"])
        if status == "published" and not parent:
            recent.append((pk, wall))
        yield pk, wall, author, parent, status, hours[(pk - 1) * len(hours) // count], text


def _add_what_follows_from_posts(count: int) -> None:
    revision = Revision(
        site_verdict="published",
        consent_verdict="published",
        memberships=dict.fromkeys(MEASURES, 0.0),
        features={"has_image": False, "domains": [], "tags": []},
    )
    same = {name: name for name in ("id", "wall_id", "text", "status", "created_at")}
    reason = "CASE status WHEN 'published' THEN '' ELSE 'rule' END"
    _derive(revision, "walls_post", post_id="id", owner_verdict="status", reason=reason, **same)
    _derive(
        Attempt(),
        "walls_post",
        key="id",
        author_id="author_id",
        owner_id="wall_id",
        outcome="status",
        abusive="status = 'blocked'",
        made_at="created_at",
        changed_at="created_at",
        blocked_at="CASE status WHEN 'blocked' THEN created_at END",
    )
    _derive(
        Notification(kind=Notification.Kind.POSTED),
        "walls_post WHERE status = 'published' AND author_id <> wall_id",
        member_id="wall_id",
        actor_id="author_id",
        post_id="id",
        is_read=f"id < {count * 9 // 10}",
    )


def _load(model: type[models.Model], columns: list[str], rows: Iterable[tuple[Any, ...]]) -> None:
    """Insert rows of these columns. The others take their defaults."""
    rest = _values(model(), but_not=columns)
    target, defaults = _target(model, [*columns, *rest]), tuple(rest.values())
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            marks = ", ".join(["%s"] * (len(columns) + len(rest)))
            whole_rows: Any = (row + defaults for row in rows)  # Any iterable will do, whatever the stubs say.
            cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", whole_rows)
            return
        with cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row + defaults)


def _derive(example: models.Model, source: str, **expressions: str) -> None:
    """Insert a row like `example` for each row of `source`, with these columns worked out in SQL."""
    rest = _values(example, but_not=list(expressions))
    selected = ", ".join([*expressions.values(), *["%s"] * len(rest)])
    with connection.cursor() as cursor:
        target = _target(type(example), [*expressions, *rest])
        cursor.execute(f"INSERT INTO {target} SELECT {selected} FROM {source}", list(rest.values()))


def _values(row: models.Model, *, but_not: list[str]) -> dict[str, Any]:
    fields = [field for field in row._meta.concrete_fields if not field.primary_key and field.attname not in but_not]
    return {field.attname: field.get_db_prep_save(getattr(row, field.attname), connection) for field in fields}


def _target(model: type[models.Model], columns: list[str]) -> str:
    return f"{model._meta.db_table} ({', '.join(map(json.dumps, columns))})"


def _ago(days: float) -> Any:
    return connection.ops.adapt_datetimefield_value(timezone.now() - timedelta(days=days))
