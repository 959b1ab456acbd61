"""Posts a second over HTTP, filtered and not: `python -m benchmarks.posting DATA FOLDER [--clients N]`.

The filtered wall has 20 rules, 1,000 word filters and 3 blacklist rules. Both views get the same texts from the same
authors, each text once, in short rounds that take turns. DATA holds `corpus/`, and FOLDER keeps the site between runs.
"""

import argparse
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import cycle, islice
from pathlib import Path
from statistics import median

from benchmarks.client import Client, Request
from benchmarks.corpus import texts_to_send
from benchmarks.sites import copy_of, kept_site

POSTS_A_ROUND = 100


def send_all(port: int, posts: Sequence[tuple[Request, str]], clients: int) -> tuple[float, Counter[str]]:
    """How many seconds it took, and what became of the posts."""
    waiting = iter(posts)

    def send(_: int) -> Counter[str]:
        with closing(Client(port)) as client:
            return Counter(client.post(request, text) for request, text in waiting)

    began = time.perf_counter()
    with ThreadPoolExecutor(clients) as threads:
        outcomes = sum(threads.map(send, range(clients)), Counter[str]())
    return time.perf_counter() - began, outcomes


def compare(port: int, requests: dict[str, list[Request]], texts: Iterator[str], *, rounds: int, clients: int) -> str:
    views = {name: cycle(requests[name]) for name in ("unfiltered", "busy wall")}
    seconds, outcomes = defaultdict(list), Counter[str]()
    for number in range(rounds + 1):
        batch = list(islice(texts, POSTS_A_ROUND))
        for name in sorted(views, reverse=bool(number % 2)):
            took, became = send_all(port, [(next(views[name]), text) for text in batch], clients)
            if number:  # The first round warms the server.
                seconds[name].append(took)
                outcomes.update(became if name == "busy wall" else ())
    plain, filtered = (outcomes.total() / sum(seconds[name]) for name in views)
    ratios = [one / other for one, other in zip(seconds["unfiltered"], seconds["busy wall"], strict=True)]
    shares = ", ".join(f"{count / outcomes.total():.0%} {outcome}" for outcome, count in outcomes.most_common())
    return (
        f"{filtered:.0f} a second against {plain:.0f}, ratio {filtered / plain:.2f}"
        f" (rounds {min(ratios):.2f} to {max(ratios):.2f}, median {median(ratios):.2f}); {shares}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--members", type=int, default=10_000)
    parser.add_argument("--clients", type=int, nargs="+", default=[1, 8], help="how many send at once")
    parser.add_argument("--rounds", type=int, default=10)
    options = parser.parse_args()
    kept, cast = kept_site(options.data, options.folder, options.members)
    with copy_of(kept) as staged:
        requests = staged.run("benchmarks.staging.posting", options.data, cast)
        for name, everyday in {"everyday texts": True, "the whole corpus": False}.items():
            texts = texts_to_send(options.data, everyday=everyday)
            if len(texts) < (options.rounds + 1) * POSTS_A_ROUND:
                parser.error(f"There are too few texts for {options.rounds} rounds.")
            for clients in options.clients:
                with copy_of(staged) as site, site.served() as port:
                    result = compare(port, requests, iter(texts), rounds=options.rounds, clients=clients)
                print(f"{name}, {clients} at once: {result}", flush=True)


if __name__ == "__main__":
    main()
