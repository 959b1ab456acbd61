"""The questions that rules ask of the graph."""

import sys
from functools import cached_property

from people.graph.edges import Edges
from people.graph.search import Path, indirect_paths, just_above

MAX_DEPTH = 10
BUDGET = 100_000
# Bounds are inclusive, and 0.7 * 0.1 is not quite 0.07.
TOLERANCE = 1e-9


class Paths:
    """The paths of one type from one member to another.

    It remembers its answers and has one budget for all of them, so make one for each post. Past the budget, a question
    raises SearchTooLarge; an `unhurried` one never does. A member is at depth 0 from themselves.
    """

    def __init__(self, *, source: int, target: int, type: str, unhurried: bool = False) -> None:
        self.source, self.target = source, target
        self._edges = Edges(type, budget=sys.maxsize - 1 if unhurried else BUDGET)
        self._depth: int | None = None
        self._found: list[Path] = []
        self._ruled_out: list[Path] = []

    def depth(self, *, max_depth: int = MAX_DEPTH) -> int | None:
        """The length of the shortest path, or None if it is longer than `max_depth`."""
        if self._depth is None and (path := self._shortest(max_depth, floor=0.0)):
            self._depth = path.hops
        return self._depth if self._depth is not None and self._depth <= max_depth else None

    def trust(self, *, max_depth: int = MAX_DEPTH) -> float | None:
        """The highest product of trusts over the paths no longer than `max_depth`, or None if there is none."""
        paths = [self._direct] if self._direct and self._direct.hops <= max_depth else []
        floor = just_above(paths[0].trust) if paths else 0.0
        paths += indirect_paths(self._edges, source=self.source, target=self.target, max_depth=max_depth, floor=floor)
        if not paths:
            return None
        self._depth = paths[0].hops
        return paths[-1].trust

    def within(
        self, *, min_depth: int = 1, max_depth: int = MAX_DEPTH, min_trust: float = 0.0, max_trust: float = 1.0
    ) -> bool:
        """Whether depth and trust lie within these inclusive bounds. It costs far less than finding their values."""
        return (
            not (min_depth > 0 and self._exists(min_depth - 1, floor=0.0))
            and self._exists(max_depth, floor=min_trust * (1 - TOLERANCE))
            and not self._exists(max_depth, floor=just_above(max_trust * (1 + TOLERANCE)))
        )

    def _exists(self, max_depth: int, *, floor: float) -> bool:
        if any(path.hops <= max_depth and path.trust >= floor for path in self._found):
            return True
        if floor > 1 or any(max_depth <= path.hops and floor >= path.trust for path in self._ruled_out):
            return False
        path = self._shortest(max_depth, floor=floor)
        if path:
            self._found.append(path)
        else:
            self._ruled_out.append(Path(max_depth, floor))
        return path is not None

    def _shortest(self, max_depth: int, *, floor: float) -> Path | None:
        """A shortest path among those with a trust of at least `floor`."""
        if self._direct and self._direct.hops <= max_depth and self._direct.trust >= floor:
            return self._direct
        paths = indirect_paths(
            self._edges, source=self.source, target=self.target, max_depth=max_depth, floor=floor, any_will_do=True
        )
        return next(paths, None)

    @cached_property
    def _direct(self) -> Path | None:
        if self.source == self.target:
            return Path(0, 1.0)
        trust = self._edges.direct(self.source, self.target)
        return None if trust is None else Path(1, trust)
