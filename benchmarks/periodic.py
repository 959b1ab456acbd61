"""The periodic passes against the size of the site and against recent activity: python -m benchmarks.periodic

Every member has a blacklist rule, and posts and activity from two months ago. Only some were active just now.
"""

import argparse
import random
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db import connection, transaction
from django.utils import timezone

from benchmarks.network import scratch_site

RULE = {"blocked_share": {"min": 0.5, "scope": "site", "window": "P7D"}, "duration": "P3D"}
POSTS_EACH = 5


def populate(*, members: int, active: int) -> None:
    from blacklist.models import Attempt, BlacklistRule, Progress
    from people.models import Member
    from watchlist.activity import slot_at
    from watchlist.models import Activity

    chance, now = random.Random(1), timezone.now()
    long_ago = now - timedelta(days=60)
    ids = [member.pk for member in Member.objects.bulk_create(Member(username=f"m{n}") for n in range(members))]
    BlacklistRule.objects.bulk_create(BlacklistRule(owner_id=pk, definition=RULE, on_conduct=True) for pk in ids)
    BlacklistRule.objects.update(changed_at=long_ago)
    Progress.objects.update(changes_seen_at=now - timedelta(minutes=5))

    visits = [(pk, long_ago) for pk in ids] + [(pk, now) for pk in chance.sample(ids, active)]
    posts = [(pk, wall, at, chance.random() < 0.1) for pk, at in visits for wall in chance.sample(ids, POSTS_EACH)]
    Attempt.objects.bulk_create(
        Attempt(
            key=key,
            author_id=author,
            owner_id=wall,
            outcome="blocked" if blocked else "published",
            abusive=blocked,
            made_at=at,
            changed_at=at,
            blocked_at=at if blocked else None,
        )
        for key, (author, wall, at, blocked) in enumerate(posts)
    )
    Activity.objects.bulk_create(
        Activity(member_id=author, wall=wall, slot=slot_at(at), address=f"{author}", posts=1, views=3, blocked=blocked)
        for author, wall, at, blocked in posts
    )


def cost(run: Callable[[], object]) -> tuple[float, int]:
    """Seconds of processor time, and queries."""
    queries = 0

    def counted(execute: Callable[..., Any], *arguments: Any) -> Any:
        nonlocal queries
        queries += 1
        return execute(*arguments)

    with connection.execute_wrapper(counted):
        start = time.process_time()
        run()
        return time.process_time() - start, queries


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=2_000)
    parser.add_argument("--active", type=int, default=100)
    options = parser.parse_args()
    sizes = [(options.members * more, options.active * busier) for more, busier in ((1, 1), (10, 1), (1, 10))]
    with scratch_site():
        from blacklist.periodic import reevaluate
        from watchlist.periodic import review

        first: dict[str, float] = {}
        print("pass       members  active  seconds  ratio  queries")
        for members, active in sizes:
            with transaction.atomic():
                populate(members=members, active=active)
                for name, run in (("blacklist", reevaluate), ("watchlist", review)):
                    seconds, queries = cost(run)
                    ratio = seconds / first.setdefault(name, seconds)
                    print(f"{name:9} {members:8} {active:7} {seconds:8.2f} {ratio:6.2f} {queries:8}")
                transaction.set_rollback(True)


if __name__ == "__main__":
    main()
