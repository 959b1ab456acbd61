"""Authors' appeals. One against the site goes to the moderators, and one against the owner's rules to the owner."""

from datetime import timedelta
from enum import StrEnum

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from blacklist.models import Ban
from people.models import Member
from plumbing.limits import spend
from plumbing.refusals import Conflict
from walls.access import why_not_write
from walls.models import Notification, Post, Reason, Status
from walls.moderation.flagging import raise_flag
from walls.moderation.models import Appeal, Ground, Outcome, Source
from walls.moderation.reports import check_note, locked
from walls.notifications import notify

APPEALS_A_DAY = 10


class Judge(StrEnum):
    OWNER = "owner"
    MODERATORS = "moderators"


def judge_of(post: Post) -> Judge:
    """The site's block comes first, because the owner cannot lift it."""
    return Judge.MODERATORS if post.latest.site_verdict == Status.BLOCKED else Judge.OWNER


def require_author(member: Member, post: Post) -> None:
    if member.pk != post.author_id:
        raise PermissionDenied(_("Only its author can appeal a post."))


def why_not_appeal(post: Post) -> str:
    """A post has one appeal to each judge, however often it is edited."""
    revision = post.latest
    if revision.status == Status.PUBLISHED:
        return _("This post is published, so there is nothing to appeal.")
    if revision.status != Status.BLOCKED:
        return _("This post is still waiting for a decision. You can appeal if it is blocked.")
    if judge_of(post) == Judge.MODERATORS:
        appealed = Ground.objects.filter(flag__post=post, source=Source.APPEAL).exists()
        return _("You have already asked the moderators to look at this post again.") if appealed else ""
    if Appeal.objects.filter(revision__post=post).exists():
        return _("You have already asked the wall's owner to look at this post again.")
    if revision.owner_verdict != Status.BLOCKED:
        return _("A member did not allow the use of their picture, and only they can change that.")
    if revision.reviewed_at:
        return _("The wall's owner has already looked at this post.")
    # An appeal carries a note, so it must not be a way round a ban.
    bans = Ban.objects.active().filter(Q(owner=post.wall_id) | Q(owner=None), member=post.author)
    if revision.reason == Reason.BAN or bans.exists():
        return _("This post cannot be appealed.")
    return why_not_write(post.author, post.wall)


def appeal_post(*, author: Member, post: Post, note: str = "") -> Appeal | Ground:
    require_author(author, post)
    check_note(note)
    spend("appeal", by=author.pk, limit=APPEALS_A_DAY, per=timedelta(days=1))
    with transaction.atomic():
        post = locked(post)
        if refusal := why_not_appeal(post):
            raise Conflict(refusal)
        if judge_of(post) == Judge.OWNER:
            notify(post.wall_id, Notification.Kind.APPEALED, actor_id=author.pk, post=post)
            return Appeal.objects.create(revision=post.latest, note=note)
        # The moderators see the wording that they removed it for, not a later and milder one.
        revision = post.latest
        for flag in post.flags.filter(outcome=Outcome.REMOVED):
            if flag.revision and str(revision.pk) in flag.took_down:
                revision = flag.revision
        return raise_flag(revision, Source.APPEAL, member=author, note=note)
