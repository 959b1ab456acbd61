"""Confirming a phone number by a code."""

import secrets
from datetime import timedelta

import phonenumbers
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import F
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from people.models import Member
from people.validation.models import Phone
from people.validation.sms import send_sms
from people.validation.verified import update_verified
from plumbing.limits import spend

CODE_LASTS = timedelta(minutes=10)
MAX_ATTEMPTS = 5
CODES_PER_DAY = 5


def send_code(*, member: Member, number: str) -> None:
    """A number that is already confirmed stays so until the new one is."""
    number = _international(number)
    spend("phone-code", by=member.pk, limit=CODES_PER_DAY, per=timedelta(days=1))
    spend("phone-code", by=_digest(number), limit=CODES_PER_DAY, per=timedelta(days=1))
    code = f"{secrets.randbelow(1_000_000):06}"
    send_sms(to=number, text=_("%(code)s is your Filtered Wall code.") % {"code": code})
    pending = {
        "pending_number": number,
        "code_digest": _digest(number + code),
        "code_expires_at": timezone.now() + CODE_LASTS,
        "attempts": 0,
    }
    Phone.objects.update_or_create(member=member, defaults=pending)


def confirm_code(*, member: Member, code: str) -> None:
    """Call it outside a transaction, so that a wrong attempt stays counted."""
    phones = Phone.objects.filter(member=member)
    usable = phones.filter(code_expires_at__gt=timezone.now(), attempts__lt=MAX_ATTEMPTS).exclude(pending_number="")
    if not usable.update(attempts=F("attempts") + 1) or not (phone := phones.first()):
        raise ValidationError({"code": _("That code has expired or was tried too often. Ask for a new one.")})
    if not constant_time_compare(_digest(phone.pending_number + "".join(code.split())), phone.code_digest):
        raise ValidationError({"code": _("That is not the code that we sent.")})
    try:
        with transaction.atomic():
            phones.update(number=phone.pending_number, pending_number="", code_digest="")
            update_verified(member)
    except IntegrityError:
        raise ValidationError({"code": _("This number already verifies another account.")}) from None


@transaction.atomic
def remove_phone(*, member: Member) -> None:
    Phone.objects.filter(member=member).delete()
    update_verified(member)


def _international(number: str) -> str:
    try:
        parsed = phonenumbers.parse(number)
    except phonenumbers.NumberParseException:
        parsed = None
    if not parsed or not phonenumbers.is_valid_number(parsed):
        raise ValidationError({"number": _("Give a real number with its country code, starting with +.")})
    if phonenumbers.number_type(parsed) == phonenumbers.PhoneNumberType.PREMIUM_RATE:
        raise ValidationError({"number": _("We cannot send a code to a premium-rate number.")})
    return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.E164)


def _digest(text: str) -> str:
    return salted_hmac("phone", text, algorithm="sha256").hexdigest()
