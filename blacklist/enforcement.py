"""Running the rules on conduct against one author."""

from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist.bans import applies_to, still_stands
from blacklist.evidence import Evidence
from blacklist.models import Ban, BlacklistRule, Cause
from blacklist.tallies import count_posts
from people.creators.matching import Creator
from people.graph import SearchTooLarge
from people.locks import lock_members
from people.models import Member
from plumbing.rows import select

ON_CONDUCT = "WHERE (owner_id = %s OR owner_id IS NULL) AND on_conduct"


def enforce(creator: Creator) -> list[Ban]:
    """Run the site's rules and this wall's, and return the new bans: at most one of each."""
    author, owner_id = creator.author, creator.owner and creator.owner.pk
    rules = [rule for rule in select(BlacklistRule, ON_CONDUCT, [owner_id]) if rule.owner_id != author.pk]
    # Nearly always nothing is met, so the first look takes no lock.
    rules = [rule for rule, _evidence in _convictions(rules, author) if _applies_quickly(rule, creator)]
    if not rules:
        return []
    with transaction.atomic():
        lock_members(author)
        shortest_first = sorted(_convictions(rules, author), key=lambda met: met[0].spec.duration or timedelta.max)
        longest = {rule.owner_id: (rule, evidence) for rule, evidence in shortest_first}
        return [_ban(author, rule, evidence) for rule, evidence in longest.values() if still_stands(rule)]


def _convictions(rules: Sequence[BlacklistRule], author: Member) -> list[tuple[BlacklistRule, Evidence]]:
    if not rules:
        return []
    tallies = count_posts(author.pk, {part.window for rule in rules for part in rule.spec.conduct})
    bans, now = select(Ban, "WHERE member_id = %s", [author.pk]), timezone.now()
    cases = ((rule, Evidence(author.pk, rule.owner_id, tallies, bans, now)) for rule in rules)
    return [(rule, evidence) for rule, evidence in cases if evidence.convicts(rule.spec)]


def _applies_quickly(rule: BlacklistRule, creator: Creator) -> bool:
    try:
        return applies_to(rule, creator)
    except SearchTooLarge:
        return False  # The next periodic pass sees the attempt, and searches without a budget.


def _ban(author: Member, rule: BlacklistRule, evidence: Evidence) -> Ban:
    spec, reason = rule.spec, str(rule)
    if spec.blocked_share and spec.blocked_share.scope == "wall":  # What happened on other walls is not for this owner.
        blocked, decided = evidence.posts(spec.blocked_share)
        reason += " " + _("Posts blocked: %(blocked)d of %(decided)d.") % {"blocked": blocked, "decided": decided}
    return Ban.objects.create(
        owner_id=rule.owner_id,
        member=author,
        cause=Cause.RECORD if spec.looks_at_all_walls else Cause.CONDUCT,
        rule=rule,
        reason=reason,
        began_at=evidence.now,
        ends_at=evidence.now + spec.duration if spec.duration else None,
    )
