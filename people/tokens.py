"""API tokens. A secret is shown once, when it is issued."""

import hashlib
import secrets

from django.core.exceptions import ValidationError
from django.http import Http404
from django.utils.translation import gettext as _

from people.models import Member, Token

MAX_TOKENS = 100


def issue_token(*, member: Member, name: str) -> str:
    if member.tokens.count() >= MAX_TOKENS:
        raise ValidationError(_("You can have %(limit)d tokens. Revoke one first.") % {"limit": MAX_TOKENS})
    secret = f"fw_{secrets.token_urlsafe(32)}"
    token = Token(member=member, name=name.strip(), digest=_digest(secret))
    token.clean_fields(exclude=["member"])
    token.save()
    return secret


def revoke_token(*, member: Member, token_id: int) -> None:
    deleted, _rows = member.tokens.filter(pk=token_id).delete()
    if not deleted:
        raise Http404(_("There is no such token."))


def member_for_token(secret: str) -> Member | None:
    try:
        return Member.objects.get(tokens__digest=_digest(secret), is_active=True)
    except Member.DoesNotExist:
        return None


def _digest(secret: str) -> str:
    # 256 random bits cannot be guessed, so a fast hash is enough.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
