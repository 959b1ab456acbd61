"""The record of what became of each author's posts. Each entry runs the blacklist rules."""

from typing import Any, Literal

from django.db import connection, transaction
from django.utils import timezone

from blacklist.bans import bans_in_force
from blacklist.enforcement import enforce
from blacklist.models import Attempt, Ban
from blacklist.reputation import update_reputation
from people.creators.matching import Creator
from people.locks import lock_members

Outcome = Literal["published", "held", "blocked"]

# The answer says whether the author has ever been blocked or banned. If not, no rule on conduct needs running.
RECORD = """
    INSERT INTO blacklist_attempt ("key", author_id, owner_id, outcome, abusive, made_at, blocked_at, changed_at)
    VALUES (%(key)s, %(author)s, %(owner)s, %(outcome)s, %(abusive)s, %(now)s, %(blocked_at)s, %(now)s)
    ON CONFLICT ("key") DO NOTHING
    RETURNING EXISTS (SELECT 1 FROM blacklist_attempt WHERE author_id = %(author)s AND blocked_at IS NOT NULL)
        OR EXISTS (SELECT 1 FROM blacklist_ban WHERE member_id = %(author)s)
"""


def record_attempt(*, key: int, creator: Creator, outcome: Outcome, abusive: bool) -> list[Ban]:
    """Record a decision and return the bans that it leads to. Call it in the decision's transaction.

    `key` names the post for `revise_attempt`. Recording the same key again revises it.
    """
    author, owner = creator.author, creator.owner
    assert owner is not None
    offence = abusive or outcome == "blocked"
    if offence:
        lock_members(author)
        if bans_in_force(author, owner):
            return []  # A ban began while the post was being read, and attempts during a ban count for nothing.
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    row: dict[str, Any] = {
        "key": key,
        "author": author.pk,
        "owner": owner.pk,
        "outcome": str(outcome),
        "abusive": bool(abusive),
    }
    with connection.cursor() as cursor:
        cursor.execute(RECORD, row | {"now": now, "blocked_at": now if outcome == "blocked" else None})
        inserted = cursor.fetchall()
    if not inserted:
        return revise_attempt(key=key, outcome=outcome, abusive=abusive)
    if outcome == "blocked":
        update_reputation(author)
    has_a_record = inserted[0][0]
    return enforce(creator) if offence or has_a_record else []


@transaction.atomic
def revise_attempt(*, key: int, outcome: Outcome, abusive: bool | None = None) -> list[Ban]:
    """After a review. A ban that has begun stays until it ends or is lifted. An unknown key changes nothing."""
    attempt = Attempt.objects.select_related("author", "owner").filter(key=key).first()
    if attempt is None:
        return []
    lock_members(attempt.author)
    attempt.outcome, attempt.changed_at = outcome, timezone.now()
    if abusive is not None:
        attempt.abusive = abusive
    if outcome == "blocked" and attempt.blocked_at is None:  # Blocking a post a second time is no new evidence.
        attempt.blocked_at = attempt.changed_at
    attempt.save()
    update_reputation(attempt.author)
    return enforce(Creator(author=attempt.author, owner=attempt.owner))
