"""What makes a member verified."""

from people.models import Member
from people.validation.models import Note, Phone, PhotoCheck


def update_verified(member: Member) -> None:
    """A confirmed address, and either an admin's word, or a confirmed phone or photo and no open note."""
    proved = has_confirmed_phone(member) or has_confirmed_photo(member)
    doubted = Note.objects.filter(member=member, accepted_at=None).exists()
    member.verified = member.email_confirmed and (member.vouched_for or (proved and not doubted))
    Member.objects.filter(pk=member.pk).update(verified=member.verified)


def has_confirmed_phone(member: Member) -> bool:
    return Phone.objects.filter(member=member).exclude(number="").exists()


def has_confirmed_photo(member: Member) -> bool:
    """A photo vouches for the age that the moderator saw beside it, and for no other."""
    return PhotoCheck.objects.filter(member=member, status=PhotoCheck.Status.CONFIRMED, born=member.born).exists()
