"""Who is banned now, and banning and unbanning by hand. An `owner` of None stands for the site."""

from collections.abc import Collection
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max, Q
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist.models import Attempt, Ban, BlacklistRule, Cause, Ending
from people.creators.matching import Creator
from people.creators.truth import Truth
from people.locks import lock_members
from people.models import Member
from plumbing.rows import select

LONGEST_REASON = 500

UNENDED = "WHERE member_id = %s AND (owner_id = %s OR owner_id IS NULL) AND ending = ''"
ON_CREATORS_ALONE = "WHERE (owner_id = %s OR owner_id IS NULL) AND NOT on_conduct ORDER BY id"


def active_ban(creator: Creator) -> Ban | None:
    """The ban that keeps this author off this wall, the site's first.

    Rules with `creators` alone are applied here, so their bans begin and end with the very next post, and are written
    to the history. For a look that changes nothing, use `Ban.objects.active()`. May raise SearchTooLarge.
    """
    author, owner = creator.author, creator.owner
    assert owner is not None
    bans = {ban.owner_id: ban for ban in bans_in_force(author, owner)}
    rules = select(BlacklistRule, ON_CREATORS_ALONE, [owner.pk])
    for place in (None,) if author == owner else (None, owner.pk):
        ban = bans.get(place)
        if ban and (ban.cause != Cause.MATCH or still_matches(ban, rules, creator)):
            return ban
        for rule in rules:
            if rule.owner_id == place and applies_to(rule, creator) and (ban := _ban_while_matching(rule, author)):
                return ban
    return None


def bans_in_force(author: Member, owner: Member) -> list[Ban]:
    """From the owner's wall, and from the site."""
    return [ban for ban in select(Ban, UNENDED, [author.pk, owner.pk]) if ban.is_active]


def ban_member(
    *, owner: Member | None, member: Member, duration: timedelta | None, by: Member | None, reason: str = ""
) -> Ban:
    """Ban for a time, or for good where `duration` is None. It replaces the ban that the member is under here."""
    return ban_members(owner=owner, members=[member], duration=duration, by=by, reason=reason)[0]


@transaction.atomic
def ban_members(
    *,
    owner: Member | None,
    members: Collection[Member],
    duration: timedelta | None,
    by: Member | None,
    reason: str = "",
) -> list[Ban]:
    if (owner or by) in members:
        raise ValidationError(_("You cannot ban yourself."))
    if len(reason) > LONGEST_REASON:
        raise ValidationError(_("A reason has at most %(limit)d characters.") % {"limit": LONGEST_REASON})
    lock_members(*members)
    Ban.objects.filter(owner=owner, member__in=members).end(Ending.REPLACED, by=by)
    now = timezone.now()
    ends_at = None if duration is None else now + duration
    return Ban.objects.bulk_create(
        Ban(owner=owner, member=member, by=by, reason=reason, began_at=now, ends_at=ends_at)
        for member in dict.fromkeys(members)
    )


@transaction.atomic
def lift_ban(*, owner: Member | None, member: Member, by: Member | None) -> None:
    """End the member's ban. No rule that exists now bans them again before another of their posts is blocked."""
    lock_members(member)
    if not Ban.objects.filter(owner=owner, member=member).end(Ending.LIFTED, by=by):
        raise Http404(_("%(name)s is not banned.") % {"name": member.username})


def still_stands(rule: BlacklistRule) -> bool:
    """Whether the rule is as it was when it was read. If so, it stays so until this transaction ends."""
    return BlacklistRule.objects.select_for_update(no_key=True).filter(pk=rule.pk, changed_at=rule.changed_at).exists()


def applies_to(rule: BlacklistRule, creator: Creator) -> bool:
    """Whether the author surely matches the rule's `creators`: an unknown attribute never bans."""
    if rule.spec.creators is None:
        return True
    if rule.owner_id is None:  # The site's answer must not depend on whose wall the author happens to be on.
        creator = Creator(author=creator.author, owner=None, unhurried=creator.unhurried)
    return creator.matches(rule.spec.creators) is Truth.YES


def still_matches(ban: Ban, rules: Collection[BlacklistRule], creator: Creator) -> bool:
    """For a ban that holds while the author matches its rule. Ends the ban if they no longer do."""
    rule = next((rule for rule in rules if rule.pk == ban.rule_id), None)
    if rule and applies_to(rule, creator):
        return True
    Ban.objects.filter(pk=ban.pk).end(Ending.UNMATCHED if rule else Ending.RULE_GONE)
    return False


@transaction.atomic
def _ban_while_matching(rule: BlacklistRule, author: Member) -> Ban | None:
    lock_members(author)
    here = Ban.objects.filter(owner=rule.owner_id, member=author)
    if ban := here.active().first():
        return ban
    lifted_at = here.filter(ending=Ending.LIFTED, ends_at__gte=rule.changed_at).aggregate(at=Max("ends_at"))["at"]
    if lifted_at:
        place = Q(owner=rule.owner_id) if rule.owner_id else Q(abusive=True)
        if not Attempt.objects.filter(place, author=author, outcome="blocked", blocked_at__gt=lifted_at).exists():
            return None
    if not still_stands(rule):
        return None
    return Ban.objects.create(owner_id=rule.owner_id, member=author, cause=Cause.MATCH, rule=rule, reason=str(rule))
