"""A seeded social network with a heavy-tailed degree distribution, and a scratch site to hold it."""

import os
import random
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import accumulate, combinations
from typing import NamedTuple

import django
from django.core.management.color import no_style
from django.db import connection, transaction
from django.utils import timezone

HUB = 1
"""The id of the member who has HUB_FRIENDS friends."""
HUB_FRIENDS = 5_000
ISLAND_SIZE = 5
TYPE_SHARES = {"friend": 80, "close_friend": 8, "family": 6, "colleague": 6}
UNRATED_SHARE = 0.4


class Edge(NamedTuple):
    source: int
    target: int
    type: str
    trust: float
    rated: bool


def network(*, members: int = 10_000, edges: int = 200_000, seed: int = 0) -> list[Edge]:
    """Directed edges, two to a relationship, among the ids 1 to `members`.

    Expected degrees follow a power law with exponent 2.7 (the Chung-Lu model). The last 1% live on islands of five.
    """
    chance = random.Random(seed)
    mainland = range(1, islanders(members).start)
    pairs = {(HUB, other, "friend") for other in chance.sample(mainland[1:], min(HUB_FRIENDS, members // 2))}
    for first in islanders(members)[::ISLAND_SIZE]:
        island = range(first, min(first + ISLAND_SIZE, members + 1))
        pairs |= {(one, other, "friend") for one, other in combinations(island, 2)}
    others = mainland[1:]
    popularity = list(accumulate(rank**-0.6 for rank in others))
    while len(pairs) < edges // 2:
        one, other = sorted(chance.choices(others, cum_weights=popularity, k=2))
        if one != other:
            pairs.add((one, other, chance.choices(list(TYPE_SHARES), list(TYPE_SHARES.values()))[0]))
    return [
        Edge(source, target, type, *_trust(chance))
        for one, other, type in sorted(pairs)
        for source, target in ((one, other), (other, one))
    ]


def islanders(members: int) -> range:
    return range(members - members // 100 + 1, members + 1)


def store(*, members: int, edges: Iterable[Edge]) -> None:
    """Add the members "m1", "m2", ... with those ids, and the edges, to a database that has no members yet."""
    from people.models import Member

    now = connection.ops.adapt_datetimefield_value(timezone.now())
    with transaction.atomic(), connection.cursor() as cursor:
        everyone = (Member(pk=pk, username=f"m{pk}", email_confirmed=True) for pk in range(1, members + 1))
        Member.objects.bulk_create(everyone, batch_size=1_000)
        for reset in connection.ops.sequence_reset_sql(no_style(), [Member]):
            cursor.execute(reset)
        cursor.executemany(
            "INSERT INTO people_relationship (source_id, target_id, type, trust, rated, agreed, changed_at)"
            " VALUES (%s, %s, %s, %s, %s, TRUE, %s)",
            [(*edge, now) for edge in edges],
        )
        if connection.vendor == "postgresql":  # Autovacuum would soon do so. Nothing does on SQLite.
            cursor.execute("ANALYZE")


@contextmanager
def scratch_site() -> Iterator[None]:
    """Sets Django up on an empty database that goes afterwards: SQLite, or a test database beside DATABASE_URL's."""
    with tempfile.TemporaryDirectory(prefix="filteredwall-benchmark-") as home:
        os.environ.update(FILTEREDWALL_HOME=home, DJANGO_SETTINGS_MODULE="filteredwall.settings")
        django.setup()
        name = connection.settings_dict["NAME"]
        scratch = f"{home}/site.sqlite3" if connection.vendor == "sqlite" else f"benchmark_{os.getpid()}"
        connection.settings_dict["TEST"] |= {"NAME": scratch, "MIGRATE": False}
        connection.creation.create_test_db(verbosity=0, autoclobber=True, serialize=False)
        try:
            yield
        finally:
            connection.creation.destroy_test_db(name, verbosity=0)


def _trust(chance: random.Random) -> tuple[float, bool]:
    if chance.random() < UNRATED_SHARE:
        return 0.5, False
    return round(chance.betavariate(4, 2), 2), True
