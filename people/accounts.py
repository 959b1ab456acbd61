"""Where django-allauth's sign-up and sign-in meet the member."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.models import EmailAddress

from people.models import Member


class AccountAdapter(DefaultAccountAdapter):
    def set_password(self, user: Member, password: str) -> None:
        # A reset by code also confirms the address, which saving the whole of this older copy would undo.
        user.set_password(password)
        user.save(update_fields=["password"])


def mirror_email_confirmation(instance: EmailAddress, **signal: Any) -> None:
    """Keep `Member.email_confirmed` true to allauth's addresses, however they were changed."""
    confirmed = EmailAddress.objects.filter(user=instance.user_id, verified=True).exists()
    Member.objects.filter(pk=instance.user_id).update(email_confirmed=confirmed)
