"""Posting and pages on a site and on one ten times its size: `python -m benchmarks.scale DATA FOLDER`.

Both are served at once, and one client sends each request to each in turn, so that noise falls on both alike. DATA
holds `corpus/`, and FOLDER keeps the sites between runs.
"""

import argparse
import time
from collections import defaultdict
from contextlib import ExitStack, closing
from pathlib import Path
from statistics import median, quantiles

from benchmarks.client import Client, Request
from benchmarks.corpus import texts_to_send
from benchmarks.sites import copy_of, kept_site

WARMING_ROUNDS = 10
POSTS = ("a friend's wall", "busy wall")


def measure(
    ports: dict[int, int], requests: dict[int, dict[str, list[Request]]], texts: list[str], rounds: int
) -> dict[str, dict[int, list[float]]]:
    """The milliseconds that each kind of request took at each size."""
    times: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    with ExitStack() as stack:
        clients = {size: stack.enter_context(closing(Client(port))) for size, port in ports.items()}
        for number in range(-WARMING_ROUNDS, rounds):
            for kind in requests[min(ports)]:
                text = texts.pop() if kind in POSTS else ""
                for size in sorted(ports, reverse=bool(number % 2)):
                    request = requests[size][kind][number % len(requests[size][kind])]
                    began = time.perf_counter()
                    clients[size].post(request, text) if text else clients[size].get(request)
                    if number >= 0:
                        times[kind][size].append(1000 * (time.perf_counter() - began))
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--members", type=int, default=10_000, help="of the smaller site")
    parser.add_argument("--rounds", type=int, default=300)
    options = parser.parse_args()
    ports, requests = {}, {}
    with ExitStack() as stack:
        for size in (options.members, 10 * options.members):
            kept, cast = kept_site(options.data, options.folder, size)
            site = stack.enter_context(copy_of(kept))
            posts = site.run("benchmarks.staging.posting", options.data, cast)
            requests[size] = {kind: posts[kind] for kind in POSTS} | site.run("benchmarks.staging.pages", cast)
            ports[size] = stack.enter_context(site.served())
        times = measure(ports, requests, texts_to_send(options.data), options.rounds)
    print(f"{'milliseconds':32}{'median':>8}{'at 10x':>8}{'p95':>8}{'at 10x':>8}{'ratio':>8}")
    for kind, by_size in times.items():
        medians = [median(by_size[size]) for size in ports]
        small, large = (quantiles(by_size[size], n=20)[-1] for size in ports)
        figures = "".join(f"{figure:8.1f}" for figure in (*medians, small, large))
        print(f"{f'posting, {kind}' if kind in POSTS else kind:32}{figures}{large / small:8.2f}")


if __name__ == "__main__":
    main()
