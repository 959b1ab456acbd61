"""An author's decided posts, counted wall by wall."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from django.db import connection
from django.utils import timezone

# Plain SQL, because this runs while a post waits, and one statement serves any number of windows.
COUNT = """
    WITH span (number, since) AS (VALUES {spans})
    SELECT number, owner_id,
        COUNT(*) FILTER (WHERE outcome = 'published'),
        COUNT(*) FILTER (WHERE outcome = 'blocked' AND abusive),
        COUNT(*) FILTER (WHERE outcome = 'blocked' AND NOT abusive),
        COUNT(*) FILTER (WHERE abusive),
        MAX(blocked_at) FILTER (WHERE outcome = 'blocked'),
        MAX(made_at) FILTER (WHERE abusive)
    FROM span CROSS JOIN blacklist_attempt WHERE author_id = %s AND made_at >= since
    GROUP BY number, owner_id
"""
NEVER = datetime.min.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Tally:
    """One author on one wall in one window. A held post is in no count but `abusive` until it is decided."""

    owner_id: int
    published: int = 0
    blocked_abuse: int = 0
    blocked_by_taste: int = 0
    abusive: int = 0
    last_blocked_at: datetime = NEVER
    last_abusive_at: datetime = NEVER

    @property
    def blocked(self) -> int:
        return self.blocked_abuse + self.blocked_by_taste

    @property
    def decided(self) -> int:
        return self.published + self.blocked


def count_posts(author_id: int, windows: Collection[timedelta]) -> dict[timedelta, list[Tally]]:
    found: dict[timedelta, list[Tally]] = {window: [] for window in windows}
    if not found:
        return found
    now, spans = timezone.now(), list(found)
    starts = [connection.ops.adapt_datetimefield_value(now - window) for window in spans]
    with connection.cursor() as cursor:
        cursor.execute(COUNT.format(spans=", ".join(f"({n}, %s)" for n in range(len(spans)))), [*starts, author_id])
        for number, owner_id, published, abuse, taste, abusive, blocked_at, abusive_at in cursor.fetchall():
            tally = Tally(owner_id, published, abuse, taste, abusive, _moment(blocked_at), _moment(abusive_at))
            found[spans[number]].append(tally)
    return found


def across_the_site(tallies: Sequence[Tally], *, author_id: int, asking: int | None = None) -> list[Tally]:
    """The tallies that make up site-wide figures, for the owner who is `asking`.

    The author's own wall is left out, where they could pad their record. Blocked abuse always counts, but the wall that
    blocked the most harmless posts counts for no more of them than the next wall does, so it can do no damage alone.
    """
    walls = sorted((wall for wall in tallies if wall.owner_id != author_id), key=lambda wall: -wall.blocked_by_taste)
    if walls and walls[0].owner_id != asking:
        walls[0] = replace(walls[0], blocked_by_taste=walls[1].blocked_by_taste if walls[1:] else 0)
    return walls


def _moment(value: datetime | str | None) -> datetime:
    if isinstance(value, str):  # SQLite does not know the type of an aggregate.
        return datetime.fromisoformat(value).replace(tzinfo=UTC)
    return value or NEVER
