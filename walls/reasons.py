"""Why a post is not showing, in words. An author is never told a score, a threshold or a rule."""

from django.utils.translation import gettext as _

from walls.models import Reason, Revision, Status, Wall


def reason_for_author(revision: Revision, wall: Wall) -> str:
    if revision.status == Status.PUBLISHED:
        return ""
    if revision.status == Status.CHECKING:
        return _("This is being checked. For now, only you can see it.")
    if revision.reason == Reason.SITE_BAN and revision.site_verdict == Status.BLOCKED:
        return _("You were banned from the site when you wrote this.")
    if revision.site_verdict == revision.status:
        if revision.status == Status.HELD:
            return _("This is waiting for a moderator.")
        return _("This is against the site's rules.")
    if revision.owner_verdict != revision.status:
        return _consent_reason(revision)
    if revision.reviewed_at:
        return _("The wall's owner chose not to show this.")
    if revision.reason == Reason.BAN:
        return _("You were banned from this wall when you wrote this.")
    if revision.status == Status.HELD:
        outcome = _("This is waiting for the wall's owner to look at it.")
    else:
        outcome = _("This wall does not accept posts like this one.")
    return f"{outcome} {_word_warning(revision, wall)}".strip()


def reasons_for_owner(revision: Revision) -> list[str]:
    reasons = []
    if revision.reviewed_at:
        approved = revision.owner_verdict == Status.PUBLISHED
        reasons.append(_("You approved it.") if approved else _("You turned it down."))
    elif revision.reason:
        reasons.append(str(revision.get_reason_display()))
    if revision.problem:
        reasons.append(revision.problem)
    if revision.site_verdict == Status.HELD:
        reasons.append(_("It is waiting for a moderator."))
    elif revision.site_verdict == Status.BLOCKED and revision.reason != Reason.SITE_BAN:
        reasons.append(_("The site's rules, or a moderator, blocked it."))
    if revision.consent_verdict != Status.PUBLISHED:
        reasons.append(_consent_reason(revision))
    return reasons


def _consent_reason(revision: Revision) -> str:
    if revision.consent_verdict == Status.HELD:
        return _("A member protects one of these pictures, and has been asked for permission.")
    return _("A member protects one of these pictures, and has not given permission.")


def _word_warning(revision: Revision, wall: Wall) -> str:
    if not revision.words:
        return ""
    if not wall.reveal_words:
        return _("A word in it is not welcome here.")
    words = dict.fromkeys(hit["word"] for hit in revision.words)
    return _("Not welcome here: %(words)s.") % {"words": ", ".join(f"“{word}”" for word in words)}
