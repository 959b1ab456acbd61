"""What became of the posts that others sent to a wall."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

from django.db.models import Count, Q
from django.db.models.functions import TruncDate
from django.utils import timezone

from classifier.classes import CLASSES
from people.models import Member
from rules.content import BELONGS_FROM
from walls.models.post import RevisionQuerySet
from walls.tuning.replay import from_others

TOP_RULES = 5


@dataclass
class Tally:
    published: int = 0
    held: int = 0
    blocked: int = 0

    @property
    def total(self) -> int:
        return self.published + self.held + self.blocked

    def add(self, status: str, count: int) -> None:
        setattr(self, status, getattr(self, status) + count)


@dataclass(frozen=True)
class BusyRule:
    id: int
    name: str
    sentence: str
    """As it read when it last fired."""
    posts: int


@dataclass(frozen=True)
class Dashboard:
    total: Tally
    days: dict[date, Tally]
    classes: dict[str, Tally]
    rules: list[BusyRule]


def dashboard_of(owner: Member, *, days: int = 30) -> Dashboard:
    """Posts and comments count by their status now, on the day that they were written in the owner's time zone."""
    with timezone.override(owner.time_zone):
        first = timezone.localdate() - timedelta(days=days - 1)
        recent = from_others(owner).filter(created_at__gte=timezone.make_aware(datetime.combine(first, time.min)))
        in_class = {name: Count("pk", filter=Q(**{f"memberships__{name}__gte": BELONGS_FROM})) for name in CLASSES}
        by_day = recent.values("status", day=TruncDate("created_at"))
        rows: list[Any] = list(by_day.annotate(posts=Count("pk"), **in_class))

    board = Dashboard(
        total=Tally(),
        days={first + timedelta(days=offset): Tally() for offset in range(days)},
        classes={name: Tally() for name in CLASSES},
        rules=_busiest_rules(recent),
    )
    for row in rows:
        board.total.add(row["status"], row["posts"])
        board.days.setdefault(row["day"], Tally()).add(row["status"], row["posts"])
        for name in CLASSES:
            board.classes[name].add(row["status"], row[name])
    return board


def _busiest_rules(revisions: RevisionQuerySet) -> list[BusyRule]:
    counts: Counter[int] = Counter()
    latest = {}
    for fired in revisions.exclude(fired=[]).order_by("pk").values_list("fired", flat=True).iterator():
        for rule in fired:
            if not rule["site"]:
                counts[rule["rule_id"]] += 1
                latest[rule["rule_id"]] = rule
    return [BusyRule(id, latest[id]["name"], latest[id]["sentence"], n) for id, n in counts.most_common(TOP_RULES)]
