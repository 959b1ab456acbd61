"""Education and work history. Impossible dates are refused; unusual ones become notes."""

from datetime import date
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from people.dates import OLDEST
from people.models import Member
from people.validation.models import HistoryEntry
from people.validation.notes import profile_notes, replace_notes

MAX_ENTRIES = 50


def add_entry(*, member: Member, kind: str, institution: str, started: date, ended: date | None) -> HistoryEntry:
    entry = HistoryEntry(
        member=member, kind=kind, institution=" ".join(institution.split()), started=started, ended=ended
    )
    entry.clean_fields(exclude=["member"])
    _require_possible(entry)
    if member.history.count() >= MAX_ENTRIES:
        raise ValidationError(_("A history has at most %(limit)d entries.") % {"limit": MAX_ENTRIES})
    entry.save()
    replace_notes(member, profile_notes(member))
    return entry


def remove_entry(*, member: Member, entry_id: int) -> None:
    deleted, _rows = member.history.filter(pk=entry_id).delete()
    if not deleted:
        raise Http404(_("There is no such entry."))
    replace_notes(member, profile_notes(member))


def require_born_before_history(member: Member) -> None:
    if member.born and (entry := member.history.filter(started__lt=member.born).first()):
        message = _("Your history says that you started at %(name)s before this date.")
        raise ValidationError({"born": message % {"name": entry.institution}})


def _require_possible(entry: HistoryEntry) -> None:
    today, born = timezone.localdate(timezone=ZoneInfo(entry.member.time_zone)), entry.member.born
    if entry.started > today:
        raise ValidationError({"started": _("This date is in the future.")})
    if entry.ended and entry.ended > today:
        raise ValidationError({"ended": _("This date is in the future. Leave it empty if you are still there.")})
    if entry.started < (born or date(today.year - OLDEST, 1, 1)):
        raise ValidationError({"started": _("This date is before you were born.")})
    if entry.ended and entry.ended < entry.started:
        raise ValidationError({"ended": _("It cannot end before it started.")})
