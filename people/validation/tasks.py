from celery import shared_task

from people.models import Member
from people.validation.models import Note
from people.validation.notes import profile_notes, replace_notes


@shared_task
def review_noted_profiles() -> None:
    """Drop the notes that a longer list of institutions has answered."""
    for member in Member.objects.filter(pk__in=Note.objects.filter(accepted_at=None).values("member")).iterator():
        replace_notes(member, profile_notes(member))
