from people.models import Relationship

MAX_DEPTH = 10


class SearchTooLarge(Exception):
    """The answer needs more work than a request should wait for. Ask again, unhurried, in a worker."""


class Paths:
    def __init__(self, *, source: int, target: int, type: str, unhurried: bool = False) -> None:
        self.source, self.target, self.type = source, target, type

    def _search(self, max_depth: int) -> tuple[int | None, float | None]:
        best, frontier, depth = {self.source: 1.0}, {self.source: 1.0}, 0 if self.source == self.target else None
        for hops in range(1, max_depth + 1):
            edges = Relationship.objects.filter(source__in=frontier, type=self.type, agreed=True)
            reached = {}
            for source, target, trust in edges.values_list("source", "target", "trust"):
                if frontier[source] * trust > best.get(target, -1):
                    best[target] = reached[target] = frontier[source] * trust
            if depth is None and self.target in reached:
                depth = hops
            frontier = reached
        return depth, best.get(self.target)

    def depth(self, *, max_depth: int = MAX_DEPTH) -> int | None:
        return self._search(max_depth)[0]

    def trust(self, *, max_depth: int = MAX_DEPTH) -> float | None:
        return self._search(max_depth)[1]

    def within(
        self, *, min_depth: int = 1, max_depth: int = MAX_DEPTH, min_trust: float = 0.0, max_trust: float = 1.0
    ) -> bool:
        depth, trust = self._search(max_depth)
        if depth is None or trust is None:
            return False
        return depth >= min_depth and min_trust * (1 - 1e-9) <= trust <= max_trust * (1 + 1e-9)
