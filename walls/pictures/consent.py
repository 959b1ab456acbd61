"""A member can protect a picture of their own. Anyone else who posts it waits for their permission."""

from collections.abc import Iterable
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from ocr.fingerprint import fingerprint, keys
from people.models import Member
from plumbing.limits import spend
from walls.models import Notification, Status
from walls.notifications import notify
from walls.pictures import lookalikes
from walls.pictures.models import Claim, ConsentRequest, Picture, consent_verdict
from walls.pictures.uploads import holding
from walls.revisions import amend, lock_post

MAX_CLAIMS = 200
Answer = ConsentRequest.Answer


def protect_picture(*, member: Member, upload: File[bytes]) -> Claim:
    """The first uploader has the claim. A later one is kept as a dispute, for an admin to settle."""
    spend("protect", by=member.pk, limit=30, per=timedelta(hours=1))
    if member.claims.count() >= MAX_CLAIMS:
        raise ValidationError(_("You can protect up to %(count)d pictures.") % {"count": MAX_CLAIMS})
    with holding(Claim(member=member), upload) as claim:
        value = fingerprint(claim.contents())
        if not keys(value):
            raise ValidationError(_("That picture is too plain to be recognised again."))
        with transaction.atomic():
            claim.contests = next(iter(lookalikes.claims_to(value)), None)
            if claim.contests and claim.contests.member_id == member.pk:
                raise ValidationError(_("You already protect that picture."))
            posted = lookalikes.first_posted(value)
            claim.is_disputed = bool(claim.contests or (posted and posted.post.author_id != member.pk))
            claim.save()
            lookalikes.remember(value, claim=claim)
    return claim


def ask_for(picture: Picture, value: bytes) -> None:
    """Ask the member who protects this picture, if there is one and it is not the author."""
    author_id = picture.post.author_id
    for claim in lookalikes.claims_to(value)[:1]:
        if claim.member_id != author_id:
            ConsentRequest.objects.create(picture=picture, claim=claim)
            notify(claim.member_id, Notification.Kind.CONSENT, actor_id=author_id)


def requests_to(member: Member) -> QuerySet[ConsentRequest]:
    return ConsentRequest.objects.filter(claim__member=member).select_related(
        "claim", "picture__post__author", "picture__post__wall__owner"
    )


@transaction.atomic
def answer_request(*, member: Member, request_id: int, allow: bool) -> ConsentRequest:
    """An answer can be changed later: withdrawing permission takes the post down."""
    request = get_object_or_404(requests_to(member), pk=request_id)
    request.answer = Answer.ALLOWED if allow else Answer.REFUSED
    request.save(update_fields=["answer"])
    _reconsider([request.picture.post_id])
    return request


@transaction.atomic
def withdraw_claim(claim: Claim) -> None:
    """Posts that were waiting for this claim go ahead. Those that were refused stay blocked."""
    waiting = list(claim.requests.filter(answer=Answer.WAITING).values_list("picture__post", flat=True))
    claim.delete()
    _reconsider(waiting)


@transaction.atomic
def uphold_dispute(claim: Claim) -> None:
    """An admin finds for the later claim. It takes over the earlier one's requests, which are asked anew."""
    if earlier := claim.contests:
        earlier.requests.exclude(picture__post__author=claim.member).update(claim=claim, answer=Answer.WAITING)
        affected = ConsentRequest.objects.filter(claim__in=[claim, earlier]).values_list("picture__post", flat=True)
        post_ids = list(affected)
        earlier.disputes.exclude(pk=claim.pk).update(contests=claim)
        earlier.delete()
        _reconsider(post_ids)
    Claim.objects.filter(pk=claim.pk).update(is_disputed=False, contests=None)


def _reconsider(post_ids: Iterable[int]) -> None:
    for post_id in sorted(set(post_ids)):
        if post := lock_post(post_id):
            verdict = consent_verdict(list(post.pictures.all()))
            for revision in post.revisions.current().exclude(status=Status.CHECKING).order_by("pk"):
                amend(revision, consent_verdict=verdict.value)
