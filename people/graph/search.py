"""A search from both ends at once, one hop at a time.

When the two sides have taken `a` and `b` hops, the best path of more than `a + b` hops, if it beats all shorter ones,
runs through both frontiers. The edges that join the frontiers therefore settle length `a + b + 1`, and no longer path
can beat the product of the two frontiers' best trusts, which is what prunes the search.
"""

import sys
from collections.abc import Iterator
from typing import NamedTuple

from people.graph.edges import Direction, Edge, Edges

# Products of the same trusts differ by this much when they are multiplied in another order.
ROUNDING = 1e-12
TYPICAL_DEGREE = 16
FIRST_JOINS = 32


class Path(NamedTuple):
    hops: int
    trust: float


class Side:
    """The best trust from one end to each member reached, and the frontier: those whom the last hop improved."""

    def __init__(self, member: int, direction: Direction) -> None:
        self.direction = direction
        self.best = {member: 1.0}
        self.frontier = {member: 1.0}
        self.cost = TYPICAL_DEGREE  # A guess at how many edges the next hop reads.

    @property
    def ceiling(self) -> float:
        return max(self.frontier.values(), default=0.0)

    def prune(self, floor: float, *, beyond: float) -> None:
        self.frontier = {member: trust for member, trust in self.frontier.items() if trust * beyond >= floor}

    def floors(self, floor: float, *, beyond: float) -> dict[int, float]:
        """The weakest edge from each member of the frontier that could still be on a path that reaches `floor`."""
        if not floor:
            return dict.fromkeys(self.frontier, 0.0)
        return {member: floor / (trust * beyond) for member, trust in self.frontier.items()}

    def hop(self, edges: list[Edge]) -> None:
        best, frontier, reached = self.best, self.frontier, {}
        for near, far, trust in edges:
            if (product := frontier[near] * trust) > best.get(far, -1.0):
                best[far] = reached[far] = product
        self.frontier = reached
        self.cost = TYPICAL_DEGREE * len(reached)


def indirect_paths(
    edges: Edges, *, source: int, target: int, max_depth: int, floor: float, any_will_do: bool = False
) -> Iterator[Path]:
    """Paths of two hops or more with a trust of at least `floor`, each longer and more trusted than the one before.

    The first is a shortest and the last is a best, given that the direct edge, if any, is below `floor`.
    With `any_will_do`, the first need not be the best of its length, and only the first may be used.
    """
    sides = Side(source, "out"), Side(target, "in")
    for hops in range(2, max_depth + 1):
        if not _prune(sides, floor):
            return
        _hop_on_cheaper_side(edges, sides, floor)
        if not _prune(sides, floor):
            return
        if (trust := _best_join(edges, sides, floor, limit=FIRST_JOINS if any_will_do else sys.maxsize)) is not None:
            yield Path(hops, trust)
            floor = just_above(trust)


def just_above(trust: float) -> float:
    return max(trust * (1 + ROUNDING), sys.float_info.min)


def _prune(sides: tuple[Side, Side], floor: float) -> bool:
    forward, backward = sides
    forward.prune(floor, beyond=backward.ceiling)
    backward.prune(floor, beyond=forward.ceiling)
    return bool(forward.frontier and backward.frontier)


def _hop_on_cheaper_side(edges: Edges, sides: tuple[Side, Side], floor: float) -> None:
    """One member with thousands of friends makes a small frontier dear, so a read that runs long is given up."""
    while True:
        side, other = sorted(sides, key=lambda side: side.cost)
        limit = 8 * other.cost
        found = edges.leaving(side.floors(floor, beyond=other.ceiling), side.direction, limit=limit)
        if len(found) < limit:
            side.hop(found)
            return
        side.cost = limit


def _best_join(edges: Edges, sides: tuple[Side, Side], floor: float, *, limit: int) -> float | None:
    side, other = sorted(sides, key=lambda side: side.cost)
    floors = side.floors(floor, beyond=other.ceiling)
    while True:
        found = edges.joining(floors, side.direction, among=other.frontier, limit=limit)
        best = max((side.frontier[near] * trust * other.frontier[far] for near, far, trust in found), default=-1.0)
        if best >= floor:
            return best
        if len(found) < limit:
            return None
        limit = sys.maxsize
