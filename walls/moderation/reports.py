"""Members' reports."""

from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from people.models import Member
from plumbing.limits import spend
from plumbing.refusals import Conflict
from walls.models import Post
from walls.moderation.flagging import raise_flag
from walls.moderation.models import Concern, Ground, Source
from walls.revisions import lock_post

LONGEST_NOTE = 500
REPORTS_AN_HOUR = 20


def why_not_report(member: Member, post: Post) -> str:
    if member.pk == post.author_id:
        return _("This is your own post. You can edit it or delete it.")
    if member.grounds.filter(source=Source.REPORT, flag__revision=post.standing).exists():
        return _("You have already reported this post.")
    return ""


def report_post(*, member: Member, post: Post, concern: Concern, note: str = "") -> Ground:
    """Ask the moderators to look at a post that the member can see. It stays up until they decide otherwise."""
    check_note(note)
    spend("report", by=member.pk, limit=REPORTS_AN_HOUR, per=timedelta(hours=1))
    with transaction.atomic():
        post = locked(post)
        if refusal := why_not_report(member, post):
            raise Conflict(refusal)
        return raise_flag(post.standing, Source.REPORT, member=member, concern=concern, note=note)


def check_note(note: str) -> None:
    if len(note) > LONGEST_NOTE:
        raise ValidationError(_("A note can have up to %(limit)d characters.") % {"limit": LONGEST_NOTE})


def locked(post: Post) -> Post:
    if found := lock_post(post.pk):
        return found
    raise Conflict(_("That post has just been deleted."))
