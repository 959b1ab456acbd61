"""The figures on the admin's home page, and an author's history."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Count, Exists, Min, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist.models import Ban
from people.models import Member
from walls.models import Status
from walls.moderation.models import Act, Action, Flag, Ground, Outcome, Source
from walls.moderation.models.flag import SEVERE_FROM

PERIOD = timedelta(days=30)


@dataclass(frozen=True)
class Queue:
    size: int
    severe: int
    oldest: datetime | None


@dataclass(frozen=True)
class Share:
    label: str
    part: int
    whole: int

    @property
    def percent(self) -> int:
        return round(100 * self.part / self.whole) if self.whole else 0


@dataclass(frozen=True)
class History:
    posts: int
    blocked: int
    flags: int
    removed: int
    site_bans: int
    ban: Ban | None
    other_flags: list[Flag]


def queue_of(moderator: Member) -> Queue:
    waiting = Flag.objects.visible_to(moderator).filter(is_open=True)
    severe = Count("pk", filter=Q(severity__gte=SEVERE_FROM))
    return Queue(**waiting.aggregate(size=Count("pk"), severe=severe, oldest=Min("opened_at")))


def overturned() -> list[Share]:
    """How often each kind of decision did not stand, among the flags decided in the last `PERIOD`."""
    grounds, acts = Ground.objects.filter(flag=OuterRef("pk")), Act.objects.filter(flag=OuterRef("pk"))
    removals = acts.filter(action__in=[Action.REMOVE, Action.BAN, Action.SUSPEND])
    restored, kept = Q(outcome=Outcome.RESTORED), ~Q(outcome=Outcome.REMOVED)
    kinds = {
        _("Site holds and blocks overturned"): (Q(was_stopped=True), restored),
        _("Moderators' removals overturned"): (Q(Exists(removals)), kept),
        _("Appeals granted"): (Q(Exists(grounds.filter(source=Source.APPEAL))), restored),
        _("False alarms from site rules"): (Q(Exists(grounds.filter(source=Source.RULE))), kept),
    }
    counts: dict[str, Count] = {}
    for number, (whole, part) in enumerate(kinds.values()):
        counts |= {f"whole{number}": Count("pk", filter=whole), f"part{number}": Count("pk", filter=whole & part)}
    found = Flag.objects.filter(is_open=False, decided_at__gte=timezone.now() - PERIOD).aggregate(**counts)
    return [Share(label, found[f"part{number}"], found[f"whole{number}"]) for number, label in enumerate(kinds)]


def history_of(flag: Flag) -> History:
    """Counts and other flags only: a moderator sees no post that is not flagged."""
    author = flag.author
    attempts = author.attempts.filter(made_at__gte=timezone.now() - PERIOD)
    bans = list(author.bans.filter(owner=None))
    return History(
        **attempts.aggregate(posts=Count("pk"), blocked=Count("pk", filter=Q(outcome=Status.BLOCKED))),
        **author.flags.aggregate(flags=Count("pk"), removed=Count("pk", filter=Q(outcome=Outcome.REMOVED))),
        site_bans=len(bans),
        ban=next((ban for ban in bans if ban.is_active), None),
        other_flags=list(author.flags.exclude(pk=flag.pk).order_by("-pk")[:5]),
    )
