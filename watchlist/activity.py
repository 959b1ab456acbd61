"""Counting what members do. Each call is at most one statement."""

import ipaddress
from datetime import datetime, timedelta

from django.db import connection
from django.utils import timezone
from django.utils.crypto import salted_hmac

from people.models import Member, SentRequest
from people.relationships import forget_old_requests
from plaintext.marks import domains
from watchlist.models import Activity, Duplicate
from watchlist.prying import pries

SLOT = timedelta(minutes=10)
KEPT_FOR = timedelta(days=90)
COUNTERS = ("searches", "views", "posts", "blocked", "links", "prying")

ADD = f"""
    INSERT INTO watchlist_activity AS old (member_id, slot, address, wall, {", ".join(COUNTERS)})
    VALUES (%s, %s, %s, %s, {", ".join("%s" for _ in COUNTERS)})
    ON CONFLICT (member_id, slot, address, wall) DO UPDATE
    SET {", ".join(f"{name} = old.{name} + excluded.{name}" for name in COUNTERS)}
"""


def note_post(*, author: Member, owner: Member, text: str, blocked: bool) -> None:
    if author != owner:
        _add(author, wall=owner.pk, posts=True, blocked=blocked, links=bool(domains(text)), prying=pries(text))


def note_search(*, member: Member, address: str) -> None:
    _add(member, hash_address(address), searches=True)


def note_view(*, member: Member, address: str, own_wall: bool) -> None:
    _add(member, hash_address(address), views=not own_wall)


def hash_address(address: str) -> str:
    """A hash that cannot be reversed or recomputed without the site's secret key. Empty for what is no address."""
    try:
        parsed = ipaddress.ip_address(address)
    except ValueError:
        return ""
    if isinstance(parsed, ipaddress.IPv6Address):  # A device picks the second half for itself, anew each day.
        packed = parsed.ipv4_mapped.packed if parsed.ipv4_mapped else parsed.packed[:8]
    else:
        packed = parsed.packed
    return salted_hmac("watchlist.address", packed, algorithm="sha256").hexdigest()[:32]


def slot_at(moment: datetime) -> int:
    return int(moment.timestamp() // SLOT.total_seconds())


def active_within(period: timedelta) -> set[int]:
    """The ids of members who did anything in the period that ends now."""
    since = timezone.now() - period
    # Not DISTINCT, which tempts SQLite to read all 90 days in the order of members.
    members = Activity.objects.filter(slot__gte=slot_at(since)).values_list("member", flat=True)
    senders = SentRequest.objects.filter(sent_at__gte=since).values_list("sender", flat=True)
    return {*members.iterator(), *senders.iterator()}


def forget_old_activity() -> None:
    horizon = timezone.now() - KEPT_FOR
    Activity.objects.filter(slot__lte=slot_at(horizon)).delete()
    Duplicate.objects.filter(seen_at__lt=horizon).delete()
    forget_old_requests()


def _add(member: Member, address: str = "", wall: int = 0, **happened: bool) -> None:
    counts = [int(happened.get(name, False)) for name in COUNTERS]
    with connection.cursor() as cursor:
        cursor.execute(ADD, [member.pk, slot_at(timezone.now()), address, wall, *counts])
