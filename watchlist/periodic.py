"""The periodic review. It judges the members who were active in the last day, against a sample of the rest."""

import random
from collections.abc import Collection
from datetime import timedelta

from django.db.models import Q

from people.models import Member, Standing
from watchlist.activity import active_within, forget_old_activity
from watchlist.duplicates import find_duplicates
from watchlist.models import Case, Finding
from watchlist.patterns import WINDOW, Pattern, in_batches, patterns_of
from watchlist.sorting import FEWEST_MEMBERS, Opinion, Sorter
from watchlist.standing import suggest_standing

SAMPLE = 2_000


def review(*, active_in_last: timedelta = timedelta(days=1)) -> None:
    forget_old_activity()
    active, recent = active_within(WINDOW), active_within(active_in_last)
    # Members who are under suspicion are judged again even when idle, so that it can lapse.
    watched = set(Case.objects.exclude(suspicion="").values_list("member", flat=True))
    sample = random.Random(0).sample(sorted(active), min(SAMPLE, len(active)))
    patterns = patterns_of({*sample, *recent, *watched})

    judged = sorted(recent | watched)
    sorter = _fit([patterns[member_id] for member_id in sample])
    opinions = sorter.judge([patterns[member_id] for member_id in judged]) if sorter else [Opinion()] * len(judged)
    news = {
        member_id: opinion
        for member_id, opinion in zip(judged, opinions, strict=True)
        if opinion.standing != Standing.NORMAL or member_id in watched
    }
    for batch in in_batches(news):
        for member in Member.objects.filter(pk__in=batch):
            suggest_standing(member=member, standing=news[member.pk].standing, reasons=news[member.pk].reasons)
    find_duplicates(active, recent=recent)


def _fit(sample: Collection[Pattern]) -> Sorter | None:
    members = [pattern for pattern in sample if pattern.says_enough]
    if len(members) < FEWEST_MEMBERS:
        return None
    confirmed = Q(finding=Finding.CONFIRMED) | Q(member__harms__isnull=False)
    cleared = Q(finding=Finding.CLEARED, member__harms__isnull=True)
    return Sorter().fit(members, confirmed=_examples(confirmed), cleared=_examples(cleared))


def _examples(kind: Q) -> list[Pattern]:
    cases = Case.objects.filter(kind, pattern__isnull=False).order_by("-pk").values_list("pk", "pattern").distinct()
    return [Pattern(**pattern) for _member, pattern in cases[:SAMPLE] if pattern]
