"""Defences against an author who tries post after post to map an owner's rules."""

from datetime import timedelta
from typing import Any

from django.utils import timezone
from django.utils.crypto import salted_hmac

from blacklist.bans import applies_to
from people.creators.matching import Creator
from plumbing.rows import select_one
from rules.content import Content
from rules.judging import judge
from rules.verdicts import Verdict
from walls.drafts import Draft
from walls.models import Reason, Revision, Wall

MEMORY = timedelta(days=30)
SET_BY_THE_SITE = frozenset({"account_age_days", "verified", "reputation", "standing"})
LAST_BLOCK = """
    WHERE post_id IN (SELECT id FROM walls_post WHERE wall_id = %s AND author_id = %s)
        AND author_profile IS NOT NULL AND created_at >= %s AND created_at < %s
    ORDER BY id + 0 DESC LIMIT 1
"""  # Adding 0 keeps the planner from reading every revision in order, in the hope of meeting one early.


def holds_by_chance(draft: Draft) -> bool:
    """Whether to hold a would-be blocked post. One text always draws the same lot, so resending tells nothing."""
    if not draft.wall.hold_share:
        return False
    lot = salted_hmac("walls.probing", f"{draft.wall.pk}:{draft.author.pk}:{draft.text}", algorithm="sha256").digest()
    return int.from_bytes(lot[:4]) / 2**32 < draft.wall.hold_share


def profile(creator: Creator) -> dict[str, Any]:
    """The attributes that the owner can see and the author can change."""
    return {name: value for name, value in creator.attributes.items() if name not in SET_BY_THE_SITE}


def slipped_through(wall: Wall, content: Content, creator: Creator) -> bool:
    """Whether this post would be blocked, had the author kept the profile that they had at their last block."""
    changed_at, since = creator.author.profile_changed_at, timezone.now() - MEMORY
    if changed_at is None or changed_at < since or creator.author.pk == wall.pk:
        return False
    block = select_one(Revision, LAST_BLOCK, [wall.pk, creator.author.pk, since, changed_at])
    if block is None or block.author_profile is None or block.author_profile == profile(creator):
        return False
    theirs = Revision.objects.filter(post__wall=wall, post__author=creator.author)
    if theirs.filter(reason=Reason.PROBING, owner_verdict=Verdict.PUBLISHED, created_at__gt=changed_at).exists():
        return False  # The owner has been told of this change, and accepted it.
    unchanged = {name: value for name, value in creator.attributes.items() if name in SET_BY_THE_SITE}
    before = Creator(
        author=creator.author,
        owner=wall.owner,
        unhurried=creator.unhurried,
        attributes=unchanged | block.author_profile,
    )
    if block.reason == Reason.BAN:
        return any(applies_to(rule, before) for rule in wall.owner.blacklist_rules.filter(on_conduct=False))
    return judge(content, before, block_unknown=wall.block_unknown).owner == Verdict.BLOCKED
