from datetime import timedelta

import pytest
from django.db.models import Sum
from django.urls import reverse
from django.utils import timezone

from people.models import SentRequest
from people.relationships import relate, unrelate
from watchlist.activity import hash_address, note_post
from watchlist.export import export_data
from watchlist.models import Activity
from watchlist.patterns import Pattern, patterns_of
from watchlist.prying import pries
from watchlist.tasks import review


def total(name):
    return Activity.objects.aggregate(total=Sum(name))["total"]


def test_searches_and_views_are_counted_on_pages_and_in_the_api(signed_in, api, owner, stranger):
    page = signed_in(stranger)
    page.get(reverse("people:search"), {"q": "needle"})
    api(stranger).get("/members?q=needle")
    page.get(owner.get_absolute_url())
    api(stranger).get("/members/owner")
    api(stranger).get("/walls/owner/posts")
    for not_counted in (stranger.get_absolute_url(), reverse("people:search"), reverse("walls:wall", args=["nobody"])):
        page.get(not_counted)
    assert (total("searches"), total("views")) == (2, 3)
    kept = str(list(Activity.objects.values())) + str(export_data(stranger))
    assert hash_address("127.0.0.1") in kept
    assert "needle" not in kept
    assert "127.0.0.1" not in kept


def test_a_post_through_the_api_is_not_a_view(api, owner, friend):
    api(friend).post("/walls/owner/posts", {"text": "Hello"})
    assert (total("posts"), total("views")) == (1, 0)


def test_the_hash_needs_the_key_and_follows_a_network(settings):
    assert hash_address("2001:db8::1") == hash_address("2001:db8::2") != hash_address("2001:db8:1::1")
    assert hash_address("::ffff:192.0.2.1") == (before := hash_address("192.0.2.1")) != hash_address("192.0.2.2")
    assert hash_address("unknown") == ""
    settings.SECRET_KEY = "another key"
    assert hash_address("192.0.2.1") != before


def test_a_pattern_sums_posts_and_requests_and_no_one_wall_can_fill_it(
    owner, friend, stranger, django_assert_num_queries
):
    with django_assert_num_queries(1):
        note_post(author=stranger, owner=friend, text="Send me your bank details at pay.example.com", blocked=True)
    for _ in range(20):
        note_post(author=stranger, owner=owner, text="Hello", blocked=True)
    note_post(author=stranger, owner=stranger, text="https://mine.example.com", blocked=False)
    relate(member=stranger, other=owner, type="friend")
    relate(member=stranger, other=friend, type="friend")
    unrelate(member=owner, other=stranger, type="friend")
    pattern = patterns_of([stranger.pk])[stranger.pk]
    expected = Pattern(pattern.days, pattern.hours, posts=2, blocked=2, links=1, prying=1, requests=2, declined=1)
    assert pattern == expected


def test_activity_expires_after_90_days(owner, stranger, time_machine):
    note_post(author=stranger, owner=owner, text="Hello", blocked=False)
    relate(member=stranger, other=owner, type="friend")
    for days, kept in ((89, 1), (1.01, 0)):
        time_machine.move_to(timezone.now() + timedelta(days=days))
        review.delay()
        assert Activity.objects.count() == SentRequest.objects.count() == kept


@pytest.mark.parametrize(
    ("text", "asks"),
    [
        ("Please CONFIRM your online banking password", True),
        ("what's ur mother's maiden name", True),
        ("Can you send me your credit card number?", True),
        ("What is your mum’s name?", True),
        ("are you home alone", True),
        ("I lost my bank card today", False),
        ("Never tell anyone. Your password is yours.", False),
        ("Send me your photos of the river bank", False),
        ("Give my love to your mother", False),
    ],
)
def test_asking_for_details(text, asks):
    assert pries(text) == asks


def test_the_privacy_page_is_public(client, db):
    assert "For 90 days" in client.get(reverse("watchlist:privacy")).text
