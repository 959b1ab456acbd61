import os
import subprocess
import sys
from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from benchmarks.watchlist import flagged, measure
from people.models import Member
from watchlist.activity import slot_at
from watchlist.models import Activity, Case, Finding
from watchlist.patterns import Pattern
from watchlist.periodic import review
from watchlist.sorting import Sorter
from watchlist.standing import confirm_harm, record_finding, withdraw_harm

USUAL = [Pattern(days=10, hours=15, searches=n % 9, views=20 + n, posts=5 + n % 20, links=n % 3) for n in range(100)]
SCAMMER = Pattern(days=5, hours=10, views=30, posts=40, prying=15, requests=30, declined=20)


def standing(member):
    return Member.objects.get(pk=member.pk).standing


def fill_site(scammer, *, members=60):
    slot = slot_at(timezone.now())
    crowd = Member.objects.bulk_create(Member(username=f"member{number}") for number in range(members))
    Activity.objects.bulk_create(Activity(member=each, slot=slot, views=10 + each.pk % 30, posts=5) for each in crowd)
    Activity.objects.create(member=scammer, slot=slot, posts=30, prying=12)


def test_an_unusual_member_is_suspected_with_reasons_until_it_lapses(stranger, time_machine):
    fill_site(stranger)
    review()
    assert Case.objects.get().reasons == ["12 of 30 posts ask for bank or family details"]
    stranger.refresh_from_db()
    assert (stranger.standing, stranger.suspended_at) == ("suspected", None)
    time_machine.move_to(timezone.now() + timedelta(days=31))
    review()
    assert standing(stranger) == "normal"
    assert not Case.objects.exists()


def test_silent_on_a_small_site(stranger):
    fill_site(stranger, members=20)
    review()
    assert standing(stranger) == "normal"


def test_silent_about_a_member_who_has_hardly_done_anything_or_is_merely_busy():
    busy = Pattern(
        days=30, hours=300, searches=150, views=1500, posts=600, blocked=12, links=60, requests=20, declined=2
    )
    opinions = Sorter().fit(USUAL).judge([Pattern(days=1, hours=1, posts=4, prying=4), busy, SCAMMER])
    assert [opinion.standing for opinion in opinions] == ["normal", "normal", "suspected"]


@pytest.mark.parametrize(("cases", "expected"), [(19, "suspected"), (30, "malicious")])
def test_only_enough_confirmed_cases_make_the_machine_call_anyone_malicious(cases, expected):
    confirmed = [replace(SCAMMER, prying=3 + number // 2, declined=8 + number % 15) for number in range(cases)]
    sorter = Sorter().fit(USUAL, confirmed=confirmed + USUAL[:30])
    assert [opinion.standing for opinion in sorter.judge([SCAMMER, USUAL[0]])] == [expected, "normal"]


def test_a_moderators_finding_outranks_the_review(stranger, owner, moderator):
    fill_site(stranger)
    review()
    record_finding(member=stranger, finding=Finding.CLEARED, by=moderator)
    record_finding(member=owner, finding=Finding.CONFIRMED, by=moderator)
    review()
    assert (standing(stranger), standing(owner)) == ("normal", "malicious")
    confirm_harm(member=stranger, reason="post 1")
    assert standing(stranger) == "malicious"


def test_confirmed_harm_makes_a_member_malicious_until_all_of_it_is_withdrawn(stranger):
    confirm_harm(member=stranger, reason="post 1")
    confirm_harm(member=stranger, reason="post 2")
    for _twice in range(2):
        withdraw_harm(member=stranger, reason="post 1")
    review()
    assert standing(stranger) == "malicious"
    withdraw_harm(member=stranger, reason="post 2")
    assert standing(stranger) == "normal"


def test_a_small_simulated_site(db):
    """Too small to hold the benchmark's targets to, but it would show a broken step."""
    counts = measure(members=250, seed=7)
    assert flagged(counts["abusive"]) >= 0.8
    assert flagged(counts["ordinary"]) <= 0.03


def test_a_web_process_does_not_import_the_machines():
    code = "import django, sys; django.setup(); import watchlist.tasks, watchlist.middleware; print(*sys.modules)"
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}
    modules = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).split()
    assert "watchlist.admin" in modules
    assert "watchlist.sorting" not in modules
