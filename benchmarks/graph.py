"""Depth and trust against a one-sided search: `python -m benchmarks.graph [--members N] [--seconds S]`.

Two questions are timed. "values" asks for the exact depth and trust. "rule" asks whether the trust is at least 0.1.
The one-sided search uses the same indexes, skips what cannot beat its best path, and stops once a rule is settled.
"""

import argparse
import json
import math
import random
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from django.db import connection

from benchmarks.network import HUB, Edge, islanders, network, scratch_site, store
from people.graph import Paths, SearchTooLarge

Answer = tuple[int | None, float | None]
EDGES_A_MEMBER = 20
RULE_TRUST = 0.1
PAIRS = 30


def one_sided(source: int, target: int, max_depth: int, *, enough: float | None = None) -> Answer:
    each = "json_each" if connection.vendor == "sqlite" else "json_each_text"
    sql = f"""
        SELECT source_id, target_id, trust FROM {each}(%s) AS near CROSS JOIN people_relationship
        WHERE source_id = CAST(near.key AS bigint) AND people_relationship.type = 'friend' AND agreed = TRUE
    """
    best, frontier, depth = {source: 1.0}, {source: 1.0}, None
    for hops in range(1, max_depth + 1):
        reached = {}
        with connection.cursor() as cursor:
            cursor.execute(sql, [json.dumps(frontier)])
            for near, far, trust in cursor.fetchall():
                if (product := frontier[near] * trust) > best.get(far, -1.0):
                    best[far] = reached[far] = product
        if depth is None and target in reached:
            depth = hops
        to_beat = best.get(target, -1.0)
        frontier = {member: trust for member, trust in reached.items() if trust > to_beat and trust >= (enough or 0)}
        if not frontier or (enough and to_beat >= enough):
            break
    return depth, best.get(target)


def plain_rule(source: int, target: int, max_depth: int) -> Answer:
    floor = RULE_TRUST - 1e-10
    return (one_sided(source, target, max_depth, enough=floor)[1] or 0) >= floor, None


def our_values(source: int, target: int, max_depth: int, *, unhurried: bool = True) -> Answer:
    paths = Paths(source=source, target=target, type="friend", unhurried=unhurried)
    trust = paths.trust(max_depth=max_depth)
    return paths.depth(max_depth=max_depth), trust


def our_rule(source: int, target: int, max_depth: int, *, unhurried: bool = True) -> Answer:
    paths = Paths(source=source, target=target, type="friend", unhurried=unhurried)
    return paths.within(max_depth=max_depth, min_trust=RULE_TRUST), None


def pairs(friends: dict[int, set[int]], members: int, case: str, max_depth: int) -> Iterator[tuple[int, int]]:
    """Random pairs who are within `max_depth` of each other or, for "unrelated", are not."""
    chance, mainland = random.Random(1), sorted(friends.keys() - set(islanders(members)))
    while True:
        source = HUB if case == "5,000 friends" else chance.choice(mainland)
        near = frontier = {source}
        for _ in range(max_depth):
            frontier = set().union(*(friends[member] for member in frontier)) - near
            near = near | frontier
        yield source, chance.choice(sorted(friends.keys() - near if case == "unrelated" else near - {source}))


def timed(search: Callable[[], Answer]) -> tuple[Answer, float]:
    # SQLite works inside this process, so there the machine's other load can be left out.
    clock = time.process_time if connection.vendor == "sqlite" else time.perf_counter
    started = clock()
    return search(), clock() - started


def compare(
    ours: Callable[..., Answer], plain: Callable[..., Answer], asked: list[tuple[int, int]], depth: int, seconds: float
) -> str:
    deadline, our_times, plain_times, over_budget = time.monotonic() + seconds, [], [], 0
    for source, target in asked:
        (our_depth, our_trust), our_time = timed(partial(ours, source, target, depth))
        (plain_depth, plain_trust), plain_time = timed(partial(plain, source, target, depth))
        if our_depth != plain_depth or not math.isclose(our_trust or 0, plain_trust or 0):
            raise SystemExit(f"The answers differ from m{source} to m{target} at depth {depth}.")
        our_times.append(our_time)
        plain_times.append(plain_time)
        try:
            ours(source, target, depth, unhurried=False)
        except SearchTooLarge:
            over_budget += 1
        if time.monotonic() > deadline:
            break
    count = len(our_times)
    our_ms, plain_ms = 1000 * sum(our_times) / count, 1000 * sum(plain_times) / count
    return f"{count:5} {our_ms:8.2f} {plain_ms:9.1f} {plain_ms / our_ms:7.1f} {over_budget:11}"


def friends_in(edges: list[Edge]) -> dict[int, set[int]]:
    friends = defaultdict(set)
    for edge in edges:
        if edge.type == "friend":
            friends[edge.source].add(edge.target)
    return friends


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=10_000, help=f"with {EDGES_A_MEMBER} edges for each")
    parser.add_argument("--seconds", type=float, default=5, help="the most to spend on each line of the table")
    options = parser.parse_args()
    edges = network(members=options.members, edges=EDGES_A_MEMBER * options.members)
    friends = friends_in(edges)
    with scratch_site():
        store(members=options.members, edges=edges)
        print(f"{options.members:,} members, {len(edges):,} edges, {connection.vendor}; mean times")
        print("depth case          question pairs  ours ms  plain ms   ratio over budget")
        for depth in (3, 10):
            for case in ("related", "unrelated", "5,000 friends"):
                asked = list(islice(pairs(friends, options.members, case, depth), PAIRS))
                for question, ours, plain in (("rule", our_rule, plain_rule), ("values", our_values, one_sided)):
                    result = compare(ours, plain, asked, depth, options.seconds)
                    print(f"{depth:5} {case:13} {question:8} {result}", flush=True)


if __name__ == "__main__":
    main()
