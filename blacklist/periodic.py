"""The periodic pass, for what changes between posts: rules, profiles, the graph, and the date.

It never walks members or walls. A recent change makes a checkup due for the members whom it can affect. Members with
posts in the last 90 days, or under a ban that holds while they match, also get one each day.
"""

import time
from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from blacklist.bans import still_matches
from blacklist.enforcement import enforce
from blacklist.models import Attempt, Ban, BlacklistRule, Cause, Checkup, Progress
from blacklist.reputation import WINDOWS, update_reputation
from people.creators.matching import Creator
from people.models import Member, Relationship

RECENT = max(WINDOWS)
OVERLAP = timedelta(minutes=1)  # A change is stamped before its transaction commits.
TIME_BUDGET = 180  # Seconds. Checkups that are left over stay due.


def reevaluate() -> int:
    """Return how many members were looked at."""
    now, deadline = timezone.now(), time.monotonic() + TIME_BUDGET
    progress = Progress.objects.get_or_create(pk=1)[0]
    _schedule(_affected(since=progress.changes_seen_at - OVERLAP), now)
    progress.changes_seen_at = now
    progress.save()

    done = 0
    due = Checkup.objects.filter(due_at__lte=now).select_related("member").order_by("due_at")
    while time.monotonic() < deadline and (checkup := due.first()):
        # Put off first, so that a member whose checkup fails cannot hold up everybody else's for good.
        _schedule({checkup.member_id}, now + timedelta(days=1))
        if not _check(checkup.member):
            checkup.delete()
        done += 1
    return done


def _affected(*, since: datetime) -> set[int]:
    edges = Relationship.objects.filter(changed_at__gte=since)
    profiles = Member.objects.filter(profile_changed_at__gte=since)
    changed_rules = BlacklistRule.objects.filter(changed_at__gte=since)
    owners = BlacklistRule.objects.filter(owner__in=edges.values("source").union(profiles.values("pk"))).values("owner")
    owners = owners.union(changed_rules.values("owner"))
    recent = Attempt.objects.filter(made_at__gte=timezone.now() - RECENT)
    blocked = Attempt.objects.filter(author=OuterRef("author"), blocked_at__isnull=False)
    has_a_record = Exists(blocked) | Exists(Ban.objects.filter(member=OuterRef("author")))
    sources: list[Iterable[int]] = [
        profiles.values_list("pk", flat=True),
        edges.values_list("target", flat=True),
        Attempt.objects.filter(changed_at__gte=since).values_list("author", flat=True),
        Ban.objects.filter(began_at__gte=since).values_list("member", flat=True),
        recent.filter(has_a_record, owner__in=owners).values_list("author", flat=True),
        Ban.objects.active().filter(owner__in=owners, cause=Cause.MATCH).values_list("member", flat=True),
    ]
    if changed_rules.filter(owner=None, on_conduct=True).exists():
        sources.append(recent.filter(Q(abusive=True) | Q(outcome="blocked")).values_list("author", flat=True))
        banned = Ban.objects.filter(began_at__gte=timezone.now() - RECENT)
        sources.append(banned.values_list("member", flat=True))
    return {member_id for source in sources for member_id in source}


def _schedule(member_ids: set[int], due_at: datetime) -> None:
    checkups = (Checkup(member_id=member_id, due_at=due_at) for member_id in member_ids)
    Checkup.objects.bulk_create(
        checkups, update_conflicts=True, unique_fields=["member"], update_fields=["due_at"], batch_size=400
    )


def _check(member: Member) -> bool:
    """Bring a member's reputation and bans up to date, and say whether time alone could change them."""
    update_reputation(member)
    matching = [
        still_matches(ban, [ban.rule] if ban.rule else [], Creator(author=member, owner=ban.owner, unhurried=True))
        for ban in member.bans.active().filter(cause=Cause.MATCH).select_related("rule", "owner")
    ]
    recent = member.attempts.filter(made_at__gte=timezone.now() - RECENT)
    if recent.filter(Q(abusive=True) | Q(outcome="blocked")).exists() or member.bans.exists():
        owners = Member.objects.filter(pk__in=recent.values("owner"), blacklist_rules__on_conduct=True).distinct()
        places: list[Member | None] = list(owners)
        for owner in places or [None]:  # The site's rules run with each wall's.
            enforce(Creator(author=member, owner=owner, unhurried=True))
    return any(matching) or recent.exists()
