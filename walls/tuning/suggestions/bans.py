"""A blacklist rule, from the bans that the owner made by hand."""

from collections.abc import Iterator
from datetime import timedelta
from statistics import median_low

from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist.models import Ban, Cause
from blacklist.spec import BlacklistRuleSpec, BlockedShare
from people.creators.sentences import both
from people.models import Member
from walls.models import Reason, Status
from walls.tuning.replay import from_others
from walls.tuning.suggestions.suggestion import MEMORY, Suggestion

LEAST_AUTHORS = 2
LONGEST_BAN = timedelta(days=30)
OFTEN_BLOCKED = BlockedShare(min=0.5, scope="wall", window=timedelta(days=7), min_attempts=3)


def from_bans(owner: Member) -> Iterator[Suggestion]:
    if any(rule.spec.blocked_share and not rule.spec.picks_authors for rule in owner.blacklist_rules.all()):
        return
    since = timezone.now() - MEMORY
    bans = list(owner.wall_bans.filter(cause=Cause.HAND, began_at__gte=since).select_related("member").order_by("pk"))
    decided = from_others(owner).exclude(status=Status.HELD).exclude(reason__in=[Reason.BAN, Reason.SITE_BAN])
    attempts = decided.filter(post__author__in={ban.member_id for ban in bans[-100:]}, created_at__gte=since)
    history = list(attempts.order_by("-pk").values_list("post__author", "created_at", "status")[:2000])

    foreseen = {}
    for ban in bans[-100:]:
        before = [
            status
            for author, moment, status in history
            if author == ban.member_id and ban.began_at - OFTEN_BLOCKED.window <= moment <= ban.began_at
        ]
        if (
            len(before) >= OFTEN_BLOCKED.min_attempts
            and before.count(Status.BLOCKED) / len(before) >= OFTEN_BLOCKED.min
        ):
            foreseen[ban.member.username] = _length(ban)
    if len(foreseen) >= LEAST_AUTHORS:
        evidence = _(
            "You banned %(names)s yourself, each after a week in which half or more of their posts were blocked."
        )
        yield Suggestion(
            subject="blocked share",
            rule=BlacklistRuleSpec(blocked_share=OFTEN_BLOCKED, duration=median_low(foreseen.values())),
            evidence=evidence % {"names": both(foreseen)},
        )


def _length(ban: Ban) -> timedelta:
    """In whole days. A rule acts unwatched, so it is never offered a ban for good."""
    length = ban.ends_at - ban.began_at if ban.ends_at else LONGEST_BAN
    return min(LONGEST_BAN, timedelta(days=max(1, round(length / timedelta(days=1)))))
