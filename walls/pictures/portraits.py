"""Profile photos. A new one is shown once a worker has read it and it has passed the site's rules."""

from datetime import timedelta

from django.core.files import File
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from ocr.fingerprint import fingerprint
from people.creators.matching import Creator
from people.models import Member
from plumbing.limits import spend
from plumbing.queue import enqueue
from rules.judging import judge
from rules.verdicts import Verdict
from walls.models import Notification
from walls.notifications import notify
from walls.pictures import lookalikes
from walls.pictures.models import Picture, Portrait
from walls.pictures.uploads import holding
from walls.reading import read

CHECK = "walls.pictures.tasks.check_portrait"
REQUEUE_AFTER = timedelta(seconds=45)
MAX_ATTEMPTS = 3


def change_portrait(*, member: Member, upload: File[bytes]) -> Portrait:
    spend("portrait", by=member.pk, limit=10, per=timedelta(hours=1))
    with holding(Portrait(member=member), upload) as portrait, transaction.atomic():
        member.portraits.filter(is_checked=False).delete()
        portrait.save()
        enqueue(CHECK, portrait.pk)
    return portrait


@transaction.atomic
def remove_portrait(*, member: Member) -> None:
    member.portraits.all().delete()
    member.portrait = ""
    member.save(update_fields=["portrait"])


def check_portrait(portrait_id: int) -> None:
    waiting = Portrait.objects.filter(pk=portrait_id, is_checked=False)
    waiting.update(attempts=F("attempts") + 1, queued_at=timezone.now())
    portrait = waiting.select_related("member").first()
    if portrait is None:
        return
    passed = portrait.attempts <= MAX_ATTEMPTS and _passes(portrait)
    with transaction.atomic():
        if not waiting.update(is_checked=True):
            return
        if passed:
            portrait.member.portraits.filter(pk__lt=portrait.pk).delete()
            Member.objects.filter(pk=portrait.member_id).update(portrait=portrait.thumbnail.name)
        else:
            portrait.delete()
            notify(portrait.member_id, Notification.Kind.PORTRAIT)


def requeue_dropped() -> None:
    now = timezone.now()
    for portrait in Portrait.objects.filter(is_checked=False, queued_at__lt=now - REQUEUE_AFTER):
        Portrait.objects.filter(pk=portrait.pk).update(queued_at=now)
        enqueue(CHECK, portrait.pk)


def _passes(portrait: Portrait) -> bool:
    """A photo stands beside its member's name on every wall, so one that would only be flagged is refused too."""
    from ocr.service import read_image  # The engines are large, and web processes never need them.

    member, data = portrait.member, portrait.contents()
    if any(claim.member_id != member.pk for claim in lookalikes.claims_to(fingerprint(data))):
        return False
    seen = read_image(data)
    reading = read("", pictures=[Picture(text=seen.text, tags=sorted({*portrait.tags, *seen.tags}))])
    judgement = judge(reading.content, Creator(author=member, owner=member, unhurried=True))
    return seen.complete and judgement.site == Verdict.PUBLISHED and not judgement.flagged
