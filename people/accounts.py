"""Where django-allauth's sign-up and sign-in meet the member."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.models import EmailAddress
from django.forms import Form
from django.http import HttpRequest

from people import names
from people.dates import time_zones
from people.models import Member
from people.retirement import require_never_used
from people.validation.verified import update_verified


class AccountAdapter(DefaultAccountAdapter):
    def clean_username(self, username: str, shallow: bool = False) -> str:
        require_never_used(username)
        username = str(super().clean_username(username, shallow))
        if not shallow:
            names.screen(username)
        return username

    def save_user(self, request: HttpRequest, user: Member, form: Form, commit: bool = True) -> Member:
        if (zone := request.POST.get("time_zone", "")) in time_zones():
            user.time_zone = zone
        super().save_user(request, user, form, commit)
        return user

    def set_password(self, user: Member, password: str) -> None:
        # A reset by code also confirms the address, which saving the whole of this older copy would undo.
        user.set_password(password)
        user.save(update_fields=["password"])


def mirror_email_confirmation(instance: EmailAddress, **signal: Any) -> None:
    """Keep `Member.email_confirmed` true to allauth's addresses, however they were changed."""
    confirmed = EmailAddress.objects.filter(user=instance.user_id, verified=True).exists()
    if Member.objects.filter(pk=instance.user_id, email_confirmed=not confirmed).update(email_confirmed=confirmed):
        instance.user.email_confirmed = confirmed
        update_verified(instance.user)
