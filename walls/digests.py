"""A daily e-mail for owners who have posts waiting. It gives a count, and never a word of the posts."""

import logging
from datetime import timedelta

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import Q
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import ngettext

from walls.models import Wall

EVERY = timedelta(days=1)
GRACE = timedelta(hours=1)  # An owner who is about will have seen a newer post for themselves.

logger = logging.getLogger(__name__)


def send_digests() -> None:
    now = timezone.now()
    due = Wall.objects.filter(
        Q(digest_sent_at=None) | Q(digest_sent_at__lte=now - EVERY),
        digest=True,
        owner__email_confirmed=True,
        owner__is_active=True,
    )
    due = due.exclude(owner__email__endswith=".invalid")  # What `add_member` gives when it is told no address.
    for wall in due.select_related("owner").iterator():
        waiting = wall.revisions.awaiting_owner()
        untold = waiting.filter(created_at__gt=wall.digest_sent_at) if wall.digest_sent_at else waiting
        if untold.filter(created_at__lte=now - GRACE).exists() and _send(wall, waiting.count()):
            Wall.objects.filter(pk=wall.pk).update(digest_sent_at=now)


def _send(wall: Wall, count: int) -> bool:
    subject = ngettext("%d post is waiting for your review", "%d posts are waiting for your review", count) % count
    body = render_to_string("walls/digest.txt", {"count": count, "site": settings.SITE_URL})
    try:
        send_mail(subject, body, None, [wall.owner.email])
    except OSError:
        logger.exception("Could not send a digest to member %d", wall.pk)
        return False
    return True
