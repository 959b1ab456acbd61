"""Reads the edges that a search asks for, within a budget."""

import json
from collections.abc import Collection, Mapping
from typing import Literal

from django.db import connection

Direction = Literal["out", "in"]
Edge = tuple[int, int, float]
"""The member it was read from, the member at its far end, and its trust."""

ENDS = {"out": ("source_id", "target_id"), "in": ("target_id", "source_id")}
# Up to this many pairs of members, SQLite looks each pair up quicker than it reads through one side's edges.
FEW_PAIRS = 1_000

DIRECT = "SELECT trust FROM people_relationship WHERE source_id = %s AND target_id = %s AND type = %s AND agreed"
# A set of members travels as one JSON parameter. CROSS JOIN keeps SQLite from reordering the loops.
LEAVING = """
    SELECT edge.{near}, edge.{far}, edge.trust
    FROM {each}(%(floors)s) AS near CROSS JOIN people_relationship AS edge
    WHERE edge.{near} = CAST(near.key AS bigint) AND edge.type = %(type)s AND edge.agreed = TRUE
        AND {trust} >= CAST(near.value AS double precision) {arriving}
    LIMIT %(limit)s
"""
ARRIVING = "AND {far} IN (SELECT CAST(key AS bigint) FROM {each}(%(among)s))"


class SearchTooLarge(Exception):
    """The answer needs more work than a request should wait for. Ask again, unhurried, in a worker."""


class Edges:
    """The agreed edges of one type. Each member asked about, and each edge read, costs one unit of the budget."""

    def __init__(self, type: str, *, budget: int) -> None:
        self.type = type
        self.budget = budget

    def direct(self, source: int, target: int) -> float | None:
        with connection.cursor() as cursor:
            cursor.execute(DIRECT, [source, target, self.type])
            row = cursor.fetchone()
        return row[0] if row else None

    def leaving(self, floors: Mapping[int, float], direction: Direction, *, limit: int) -> list[Edge]:
        """Up to `limit` of these members' edges, each with a trust of at least its member's floor."""
        return self._read(floors, direction, limit, among=())

    def joining(
        self, floors: Mapping[int, float], direction: Direction, *, among: Collection[int], limit: int
    ) -> list[Edge]:
        """As `leaving`, but only the edges that end `among` these members."""
        return self._read(floors, direction, limit, among=among)

    def _read(
        self, floors: Mapping[int, float], direction: Direction, limit: int, among: Collection[int]
    ) -> list[Edge]:
        self._spend(len(floors) + len(among))
        near, far = ENDS[direction]
        sqlite = connection.vendor == "sqlite"
        each = "json_each" if sqlite else "json_each_text"
        # Adding 0 hides a column from the planner, which is left with the index that we mean it to use.
        by_pair = sqlite and 0 < len(floors) * len(among) <= FEW_PAIRS
        arriving = ARRIVING.format(far=f"edge.{far}" if by_pair else f"edge.{far} + 0", each=each) if among else ""
        trust = "edge.trust + 0" if by_pair else "edge.trust"
        parameters: dict[str, str | int] = {
            "floors": json.dumps(floors),
            "among": json.dumps(dict.fromkeys(among, 0)),
            "type": self.type,
            "limit": min(limit, self.budget + 1),
        }
        with connection.cursor() as cursor:
            cursor.execute(LEAVING.format(near=near, far=far, each=each, trust=trust, arriving=arriving), parameters)
            edges: list[Edge] = cursor.fetchall()
        self._spend(len(edges))
        return edges

    def _spend(self, work: int) -> None:
        self.budget -= work
        if self.budget < 0:
            raise SearchTooLarge
