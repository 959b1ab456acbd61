"""How well the watchlist sorts the members of a simulated site: python -m benchmarks.watchlist

The machines' settings were chosen on seeds 1 to 4. Report on others.
"""

import argparse
from collections import Counter, defaultdict
from datetime import UTC, datetime

import time_machine
from django.db import transaction

from benchmarks.network import scratch_site

Counts = dict[str, Counter[str]]

# The simulation draws differently at each time of day.
NOW = datetime(2026, 6, 1, 12, tzinfo=UTC)


@time_machine.travel(NOW, tick=False)
def measure(*, members: int, seed: int, confirmed: int = 0, with_abuse: bool = True) -> Counts:
    """Simulate a site and run the real review. Counts standings by kind of member, and what became of duplicates.

    Moderators first confirm `confirmed` abusive members, and a quarter as many ordinary ones who wrote one harmful
    post. None of those is counted.
    """
    from benchmarks.usage import KINDS, simulate
    from people.models import Member
    from watchlist.models import Duplicate
    from watchlist.patterns import WINDOW
    from watchlist.periodic import review
    from watchlist.standing import confirm_harm

    site = simulate(members=members, seed=seed, with_abuse=with_abuse)
    abusive = [member for member, kind in site.kinds.items() if KINDS[kind].abusive]
    ordinary = [member for member, kind in site.kinds.items() if not KINDS[kind].abusive]
    known = abusive[:confirmed] + ordinary[: confirmed // 4]
    for member in Member.objects.filter(pk__in=known):
        confirm_harm(member=member, reason="A simulated post.")
    review(active_in_last=WINDOW)

    counts: Counts = defaultdict(Counter)
    for member_id, standing in Member.objects.exclude(pk__in=known).values_list("pk", "standing"):
        kind = site.kinds[member_id]
        for group in (kind, "abusive" if KINDS[kind].abusive else "ordinary"):
            counts[group][standing] += 1
    found = set(Duplicate.objects.values_list("first", "second"))
    counts["pairs"].update(real=len(site.duplicates), found=len(found & site.duplicates), listed=len(found))
    return counts


def flagged(standings: Counter[str]) -> float:
    return 1 - standings["normal"] / standings.total()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=2_000)
    parser.add_argument("--seeds", type=int, nargs="+", default=[101, 102, 103, 104, 105])
    options = parser.parse_args()
    stages = {"One-class": (0, True), "Supervised, 30 confirmed": (30, True), "A site without abuse": (0, False)}
    with scratch_site():
        for stage, (confirmed, with_abuse) in stages.items():
            totals: Counts = defaultdict(Counter)
            for seed in options.seeds:
                with transaction.atomic():
                    counts = measure(members=options.members, seed=seed, confirmed=confirmed, with_abuse=with_abuse)
                    transaction.set_rollback(True)
                for group, standings in counts.items():
                    totals[group] += standings
            pairs = totals.pop("pairs")
            print(f"\n{stage:26} members  suspected or malicious  malicious")
            for group, standings in sorted(totals.items(), key=lambda total: -flagged(total[1])):
                print(f"{group:26} {standings.total():7} {flagged(standings):23.1%} {standings['malicious']:10}")
            print(f"Duplicates: {pairs['found']} of {pairs['real']} found, among {pairs['listed']} pairs listed")


if __name__ == "__main__":
    main()
