"""What is unusual about a profile. It is noted for a moderator, never refused."""

from collections.abc import Iterable, Iterator
from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from people.dates import age_on
from people.models import Member
from people.validation.models import HistoryEntry, Institution, Note
from people.validation.places import place_doubts
from people.validation.spelling import name_key
from people.validation.verified import update_verified

Kind = HistoryEntry.Kind
USUAL_SCHOOL_LEAVING_AGES = range(16, 21)
YOUNGEST_USUAL_GRADUATE = {Kind.DEGREE: 20, Kind.FURTHER_DEGREE: 22}
YOUNGEST_USUAL_WORKER = 18


def profile_notes(member: Member) -> list[str]:
    history = list(member.history.all())
    named = [(Institution.Kind.SCHOOL, member.school), (Institution.Kind.EMPLOYER, member.employer)]
    named += [(_institution_kind(entry), entry.institution) for entry in history]
    return [
        *place_doubts(city=member.city, region=member.region, country=member.country),
        *(note for entry in history if member.born and (note := _unusual_age(entry, member.born))),
        *_unlisted(named),
    ]


@transaction.atomic
def replace_notes(member: Member, texts: Iterable[str]) -> None:
    """A note that still holds stays as it is, so a moderator never has to accept it twice."""
    wanted = dict.fromkeys(texts)
    member.validation_notes.exclude(text__in=wanted).delete()
    kept = set(member.validation_notes.values_list("text", flat=True))
    Note.objects.bulk_create(Note(member=member, text=text) for text in wanted if text not in kept)
    update_verified(member)


@transaction.atomic
def accept_note(*, note: Note, moderator: Member) -> bool:
    """Whether this moderator was the first to accept it."""
    if note.member == moderator and not moderator.is_superuser:
        raise PermissionDenied(_("Another moderator has to check your own profile."))
    first = Note.objects.filter(pk=note.pk, accepted_at=None).update(accepted_at=timezone.now(), accepted_by=moderator)
    update_verified(note.member)
    return bool(first)


def _unlisted_note(kind: str, name: str) -> str:
    if kind == Institution.Kind.SCHOOL:
        return _("“%(name)s” is not on this site's list of schools.") % {"name": name}
    return _("“%(name)s” is not on this site's list of employers.") % {"name": name}


def _unlisted(named: list[tuple[Institution.Kind, str]]) -> Iterator[str]:
    for kind in Institution.Kind:
        names = {name_key(name): name for of_kind, name in named if name and of_kind == kind}
        listed = Institution.objects.filter(kind=kind)
        if names and listed.exists():
            known = set(listed.filter(key__in=names).values_list("key", flat=True))
            yield from (_unlisted_note(kind, name) for key, name in names.items() if key not in known)


def _institution_kind(entry: HistoryEntry) -> Institution.Kind:
    return Institution.Kind.EMPLOYER if entry.kind == Kind.WORK else Institution.Kind.SCHOOL


def _unusual_age(entry: HistoryEntry, born: date) -> str | None:
    if entry.kind == Kind.WORK:
        age = age_on(entry.started, born=born)
        message, unusual = _("Started work at %(name)s at the age of %(age)d."), age < YOUNGEST_USUAL_WORKER
    elif not entry.ended:
        return None
    elif entry.kind == Kind.SCHOOL:
        age = age_on(entry.ended, born=born)
        message, unusual = _("Finished school at %(name)s at the age of %(age)d."), age not in USUAL_SCHOOL_LEAVING_AGES
    else:
        age = age_on(entry.ended, born=born)
        message = _("Finished a degree at %(name)s at the age of %(age)d.")
        unusual = age < YOUNGEST_USUAL_GRADUATE[Kind(entry.kind)]
    return message % {"name": entry.institution, "age": age} if unusual else None
