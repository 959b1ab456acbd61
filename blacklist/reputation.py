"""Reputation: recent conduct across distinct walls, and the trust that others place in a member."""

from collections.abc import Sequence
from datetime import timedelta
from statistics import fmean

from django.db import connection

from blacklist.tallies import Tally, across_the_site, count_posts
from people.models import Member

# A post is in fewer of these as it ages, which is how reputation recovers.
WINDOWS = (timedelta(days=7), timedelta(days=30), timedelta(days=90))
FULL_VOICE = 3  # Decided posts. More of them give a wall no more say.
FEWEST_RATERS = 5
TRUST_WEIGHT = 0.15

RATINGS = """
    SELECT COUNT(*) FILTER (WHERE trust > 0.5), COUNT(*) FILTER (WHERE trust < 0.5)
    FROM (SELECT AVG(trust) AS trust FROM people_relationship WHERE target_id = %s AND agreed GROUP BY source_id) rater
"""


def update_reputation(member: Member) -> None:
    by_window = count_posts(member.pk, WINDOWS).values()
    conduct = fmean(conduct_score(across_the_site(walls, author_id=member.pk)) for walls in by_window)
    with connection.cursor() as cursor:
        cursor.execute(RATINGS, [member.pk])
        above, below = cursor.fetchone()
        member.reputation = round(min(1.0, max(0.0, conduct + TRUST_WEIGHT * regard(above, below))), 2)
        cursor.execute("UPDATE people_member SET reputation = %s WHERE id = %s", [member.reputation, member.pk])


def conduct_score(walls: Sequence[Tally]) -> float:
    """Each wall has one vote, split between published and blocked. Two imaginary walls hold a newcomer at 0.5."""
    good = sum(wall.published / max(wall.decided, FULL_VOICE) for wall in walls)
    bad = sum(wall.blocked / max(wall.decided, FULL_VOICE) for wall in walls)
    return (1 + good) / (2 + good + bad)


def regard(above: int, below: int) -> float:
    """From how many trust the member more and less than the default: -1, -0.5, 0, 0.5 or 1.

    No trust value enters, the steps are coarse and a few raters count for nothing, so nobody's setting can be read off.
    """
    if above + below < FEWEST_RATERS:
        return 0.0
    return round(2 * (above - below) / (above + below)) / 2
