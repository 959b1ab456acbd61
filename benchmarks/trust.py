"""The error of suggested trust on real ratings: `python -m benchmarks.trust DATA`.

DATA holds `graph/bitcoin-otc.csv.gz` (SNAP's soc-sign-bitcoinotc). Every tenth row is hidden. The rest are stored as
the site would hold them, and the site's own function suggests each hidden rating. The data has no conduct, so every
reputation is 0.5.
"""

import argparse
import csv
import gzip
from collections.abc import Sequence
from math import sqrt
from pathlib import Path
from statistics import fmean

from benchmarks.network import Edge, scratch_site, store


def rmse(guesses: Sequence[float], truths: Sequence[float]) -> float:
    return sqrt(fmean((guess - truth) ** 2 for guess, truth in zip(guesses, truths, strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    with gzip.open(parser.parse_args().data / "graph" / "bitcoin-otc.csv.gz", "rt") as file:
        rows = [(int(rater), int(rated), (int(rating) + 10) / 20) for rater, rated, rating, _time in csv.reader(file)]
    hidden = rows[9::10]
    shown = [row for number, row in enumerate(rows, 1) if number % 10]
    # A relationship has an edge each way. The side that gave no rating keeps the default.
    edges = {(rated, rater): Edge(rated, rater, "friend", 0.5, rated=False) for rater, rated, _trust in shown}
    edges |= {(rater, rated): Edge(rater, rated, "friend", trust, rated=True) for rater, rated, trust in shown}

    with scratch_site():
        from people.models import Member
        from people.suggested_trust import suggested_trust

        store(members=max(max(rater, rated) for rater, rated, _trust in rows), edges=edges.values())
        members = Member.objects.in_bulk()
        guesses = [suggested_trust(owner=members[rater], member=members[rated]) for rater, rated, _trust in hidden]

    truths = [trust for *_pair, trust in hidden]
    mean = fmean(trust for *_pair, trust in shown)
    print(f"RMSE on {len(hidden):,} hidden ratings")
    print(f"the mean of all ratings  {rmse([mean] * len(truths), truths):.4f}")
    print(f"suggested trust          {rmse(guesses, truths):.4f}")


if __name__ == "__main__":
    main()
