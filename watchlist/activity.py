"""Counting what members do. Each call is at most one statement."""

import ipaddress
from datetime import datetime, timedelta

from django.db import connection
from django.utils import timezone
from django.utils.crypto import salted_hmac

from people.models import Member
from plaintext.marks import domains
from watchlist.prying import pries

SLOT = timedelta(minutes=10)
KEPT_FOR = timedelta(days=90)
COUNTERS = ("searches", "views", "posts", "blocked", "links", "prying")

ADD = f"""
    INSERT INTO watchlist_activity AS old (member_id, slot, address, {", ".join(COUNTERS)})
    VALUES (%s, %s, %s, {", ".join("%s" for _ in COUNTERS)})
    ON CONFLICT (member_id, slot, address) DO UPDATE
    SET {", ".join(f"{name} = old.{name} + excluded.{name}" for name in COUNTERS)}
"""


def note_post(*, author: Member, owner: Member, text: str, blocked: bool) -> None:
    if author != owner:
        _add(author, "", posts=True, blocked=blocked, links=bool(domains(text)), prying=pries(text))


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


def _add(member: Member, address: str, **happened: bool) -> None:
    counts = [int(happened.get(name, False)) for name in COUNTERS]
    with connection.cursor() as cursor:
        cursor.execute(ADD, [member.pk, slot_at(timezone.now()), address, *counts])
