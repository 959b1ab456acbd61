"""What a moderator can do with a flag."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist.bans import ban_member
from classifier.classes import CLASSES
from people.members import suspend
from people.models import Member
from plumbing.durations import in_words
from plumbing.refusals import Conflict
from walls.models import Revision, Role, Status
from walls.moderation.models import Act, Action, Correction, Flag, Outcome
from walls.moderation.moderators import may_moderate
from walls.moderation.repeats import forget_as_harmful, remember_as_harmful
from walls.revisions import amend, lock_post
from watchlist.standing import confirm_harm, withdraw_harm

FLAG_ACTIONS = (Action.DISMISS, Action.REMOVE, Action.RESTORE, Action.CORRECT, Action.BAN, Action.SUSPEND)


@dataclass(frozen=True, kw_only=True)
class Ruling:
    """A ban or a suspension removes the post as well."""

    action: Action
    why: str
    harmful: bool = True
    """Whether a removed post is spam or abuse: its copies are then flagged, and its author counts as malicious."""
    ban_for: timedelta | None = None
    """None is for good."""
    classes: Collection[str] = ()


@transaction.atomic
def act_on(*, moderator: Member, flag: Flag, turn: int, ruling: Ruling) -> Act:
    """Carry out a ruling and log it. `turn` is the flag's, as the moderator saw it: only the first of two can act."""
    if not ruling.why.strip():
        raise ValidationError(_("Say why, for the log."))
    flag = _take_turn(moderator, flag, turn)
    if ruling.action not in possible_actions(flag):
        raise Conflict(_("That cannot be done to this flag as it stands."))
    match ruling.action:
        case Action.DISMISS:
            detail = _dismiss(flag)
        case Action.RESTORE:
            detail = _restore(flag)
        case Action.CORRECT:
            detail = _correct(flag, ruling.classes)
        case _:
            detail = _punish(moderator, flag.author, ruling) + _remove(flag, harmful=ruling.harmful)
    if ruling.action != Action.CORRECT:
        flag.is_open, flag.decided_at = False, timezone.now()
    flag.save()
    return Act.objects.create(
        by=moderator, action=ruling.action, flag=flag, member=flag.author, why=ruling.why, detail=detail.strip()
    )


def possible_actions(flag: Flag) -> set[Action]:
    is_removed = flag.outcome == Outcome.REMOVED
    is_stopped = flag.revision is not None and flag.revision.site_verdict != Status.PUBLISHED
    possible = {
        Action.DISMISS: flag.is_open,
        Action.REMOVE: not is_removed,
        Action.RESTORE: is_removed or is_stopped,
        Action.CORRECT: bool(flag.words),
    }
    return {action for action in FLAG_ACTIONS if possible.get(action, True)}


def _take_turn(moderator: Member, flag: Flag, turn: int) -> Flag:
    if flag.post_id:
        lock_post(flag.post_id)
    found = Flag.objects.visible_to(moderator).select_for_update().filter(pk=flag.pk).first()
    if found is None or not may_moderate(moderator):
        raise PermissionDenied(_("You cannot act on this flag."))
    if found.turn != turn:
        raise Conflict(_("Another moderator has just acted on it, so nothing was done."))
    found.turn += 1
    return found


def _dismiss(flag: Flag) -> str:
    """Leave the post as it is. One that the site holds was only waiting for this, and is let through."""
    if flag.outcome != Outcome.REMOVED:
        flag.outcome = Outcome.DISMISSED
    if flag.revision and flag.revision.site_verdict == Status.HELD:
        flag.outcome = Outcome.RESTORED
        amend(flag.revision, site_verdict=Status.PUBLISHED)
        return _("The site no longer holds the post.")
    return ""


def _remove(flag: Flag, *, harmful: bool) -> str:
    """Block the flagged wording and every later one, so that editing dodges nothing."""
    if flag.outcome == Outcome.REMOVED:
        return ""
    flag.outcome = Outcome.REMOVED
    if flag.revision:
        later = Revision.objects.current().filter(post=flag.revision.post_id, pk__gt=flag.revision.pk).order_by("pk")
        flag.took_down = {str(each.pk): each.site_verdict for each in later if each.site_verdict != Status.BLOCKED}
        _amend_all([(each, Status.BLOCKED) for each in [flag.revision, *later]])
    if not harmful:
        return ""
    remember_as_harmful(flag)
    confirm_harm(member=flag.author, reason=_harm(flag))
    return _("Confirmed as spam or abuse.")


def _restore(flag: Flag) -> str:
    """Lift the site's verdict alone: a post that its wall's owner holds or blocks stays so."""
    if flag.revision:
        later = Revision.objects.filter(pk__in=list(flag.took_down)).exclude(flag__outcome=Outcome.REMOVED)
        later = later.order_by("pk")
        waiting = set(later.filter(flag__is_open=True).values_list("pk", flat=True))
        verdicts = [(each, flag.took_down[str(each.pk)] if each.pk in waiting else Status.PUBLISHED) for each in later]
        _amend_all([(flag.revision, Status.PUBLISHED), *verdicts])
    if flag.outcome == Outcome.REMOVED:
        forget_as_harmful(flag)
        withdraw_harm(member=flag.author, reason=_harm(flag))
    flag.outcome, flag.took_down = Outcome.RESTORED, {}
    return ""


def _amend_all(verdicts: list[tuple[Revision, str]]) -> None:
    """They are one post, so only one of them counts towards the author's conduct, and the author is told once."""
    loud = next((revision for revision, _verdict in verdicts if revision.role != Role.SUPERSEDED), verdicts[0][0])
    for revision, verdict in verdicts:
        amend(revision, site_verdict=verdict, quietly=revision != loud)


def _correct(flag: Flag, classes: Collection[str]) -> str:
    chosen = [name for name in CLASSES if name in classes]
    fields = {"text": flag.words, "context": flag.context, "classes": chosen, "made_at": timezone.now()}
    Correction.objects.update_or_create(flag=flag, defaults=fields)
    return ", ".join(chosen) or _("neutral")


def _punish(moderator: Member, author: Member, ruling: Ruling) -> str:
    if ruling.action == Action.REMOVE:
        return ""
    if author == moderator:
        raise PermissionDenied(_("You cannot ban or suspend yourself."))
    if author.is_staff and not moderator.is_superuser:
        raise PermissionDenied(_("Only an admin can ban or suspend a moderator or an admin."))
    if ruling.action == Action.SUSPEND:
        suspend(member=author)
        return ""
    ban_member(owner=None, member=author, duration=ruling.ban_for, by=moderator, reason=ruling.why)
    return _("For %(time)s. ") % {"time": in_words(ruling.ban_for)} if ruling.ban_for else _("For good. ")


def _harm(flag: Flag) -> str:
    """Not translated: withdrawing finds it by these very words."""
    return f"Moderators confirmed the post of flag {flag.pk} as spam or abuse."
