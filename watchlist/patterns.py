"""A member's last 30 days, as a few numbers."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import timedelta
from typing import TypeVar

from django.db.models import Count, F, Q, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from people.models import SentRequest
from watchlist.activity import COUNTERS, slot_at
from watchlist.models import Activity

WINDOW = timedelta(days=30)
FEWEST_ACTIONS = 10
Item = TypeVar("Item")


@dataclass(frozen=True)
class Pattern:
    days: int = 0
    hours: int = 0
    searches: int = 0
    views: int = 0
    posts: int = 0
    blocked: int = 0
    links: int = 0
    prying: int = 0
    requests: int = 0
    declined: int = 0

    @property
    def says_enough(self) -> bool:
        return self.searches + self.views + self.posts + self.requests >= FEWEST_ACTIONS

    def signs(self) -> dict[str, float]:
        """Each grows with the grounds for concern, on a scale where 1 is a difference worth noticing.

        Shares are used wherever possible, and amounts tell only when extreme, so that being busy is no sign.
        """
        days = max(self.days, 1)
        return {
            "searches": math.log(15 + self.searches / days),
            "views": math.log(50 + self.views / days),
            "hours": max(self.hours / days, 10) / 4,
            "requests": math.log(10 + self.requests) / 1.5,
            "declined": _surely(self.declined, self.requests) / 0.15,
            "links": _surely(self.links, self.posts) / 0.4,
            "prying": _surely(self.prying, self.posts) / 0.04,
            "blocked": _surely(self.blocked, self.posts) / 0.1,
        }

    def explain(self, sign: str) -> str:
        days = max(self.days, 1)
        figures = vars(self) | {f"daily_{name}": round(count / days) for name, count in vars(self).items()}
        return {
            "searches": _("%(daily_searches)d searches a day"),
            "views": _("%(daily_views)d profiles viewed a day"),
            "hours": _("Active in %(daily_hours)d hours of the day"),
            "requests": _("%(requests)d requests to strangers"),
            "declined": _("%(declined)d of %(requests)d requests to strangers were declined"),
            "links": _("%(links)d of %(posts)d posts have links"),
            "prying": _("%(prying)d of %(posts)d posts ask for bank or family details"),
            "blocked": _("%(blocked)d of %(posts)d posts were blocked"),
        }[sign] % figures


def patterns_of(member_ids: Collection[int]) -> dict[int, Pattern]:
    """A pattern for each member, in three queries for every few hundred."""
    return {member_id: pattern for batch in in_batches(member_ids) for member_id, pattern in _patterns(batch).items()}


def in_batches(items: Collection[Item], size: int = 500) -> Iterator[list[Item]]:
    listed = list(items)
    return (listed[start : start + size] for start in range(0, len(listed), size))


def _patterns(member_ids: list[int]) -> dict[int, Pattern]:
    since = timezone.now() - WINDOW
    activity = Activity.objects.filter(member__in=member_ids, slot__gte=slot_at(since))
    found: dict[int, dict[str, int]] = {member_id: {} for member_id in member_ids}

    totals = activity.values_list("member").annotate(
        all_days=Count(F("slot") / 144, distinct=True),
        all_hours=Count(F("slot") / 6, distinct=True),
        **{f"all_{name}": Sum(name) for name in COUNTERS},
    )
    for member_id, *counts in totals:
        found[member_id] = dict(zip(("days", "hours", *COUNTERS), counts, strict=True))

    # The wall that blocked the most counts for no more than the next one, so that no owner can frame an author.
    blocks: dict[int, list[int]] = defaultdict(lambda: [0])
    for member_id, _wall, count in (
        activity.filter(blocked__gt=0).values_list("member", "wall").annotate(Sum("blocked"))
    ):
        blocks[member_id].append(count)
    for member_id, counts in blocks.items():
        next_most, most = sorted(counts)[-2:]
        for name in ("blocked", "posts"):
            found[member_id][name] -= most - next_most

    requests = SentRequest.objects.filter(sender__in=member_ids, sent_at__gte=since, to_stranger=True)
    for member_id, asked, declined in requests.values_list("sender").annotate(
        asked=Count("recipient", distinct=True),
        declined=Count("recipient", distinct=True, filter=Q(declined_at__isnull=False)),
    ):
        found[member_id] |= {"requests": asked, "declined": declined}
    return {member_id: Pattern(**counts) for member_id, counts in found.items()}


def _surely(some: int, total: int, z: float = 1.64) -> float:
    """The lower end of Wilson's interval for a share: 2 of 3 says much less than 20 of 30, and once says nothing."""
    if some < 2 or not total:
        return 0.0
    some = min(some, total)
    return (some + z * z / 2 - z * math.sqrt(some * (total - some) / total + z * z / 4)) / (total + z * z)
