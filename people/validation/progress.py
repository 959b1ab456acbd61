"""How far a member has come, for their own page, the API and their export."""

from dataclasses import dataclass

from django.utils import timezone

from people.models import Member
from people.validation.models import Phone, PhotoCheck


@dataclass(frozen=True)
class VerificationProgress:
    verified: bool
    email_confirmed: bool
    phone: str | None
    code_sent_to: str | None
    photo: str | None
    notes: list[str]


def progress_of(member: Member) -> VerificationProgress:
    phone = Phone.objects.filter(member=member).first() or Phone()
    photo = PhotoCheck.objects.filter(member=member, born=member.born).values_list("status", flat=True).first()
    return VerificationProgress(
        verified=member.verified,
        email_confirmed=member.email_confirmed,
        phone=phone.number or None,
        code_sent_to=(phone.pending_number or None) if phone.code_expires_at > timezone.now() else None,
        photo=photo,
        notes=list(member.validation_notes.filter(accepted_at=None).order_by("pk").values_list("text", flat=True)),
    )
