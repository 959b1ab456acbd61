"""Putting a post before the moderators, with a copy of the evidence."""

from collections.abc import Iterable, Mapping
from datetime import timedelta
from pathlib import PurePosixPath
from uuid import uuid4

from django.db import transaction
from django.db.models.fields.files import FieldFile
from django.utils import timezone

from people.models import Member
from walls.models import Revision, Status
from walls.moderation.models import Exhibit, Flag, Ground, Outcome, Source

EVIDENCE_KEPT = timedelta(days=90)

# How much a certain member of each class matters, out of 100.
GRAVITY = {"violence": 80, "hate": 75, "sex": 70, "offensive": 50, "spam": 35, "other": 30, "vulgar": 20}
BELIEF_IN_A_REPORT = 0.75


@transaction.atomic
def raise_flag(
    revision: Revision, source: Source, *, member: Member | None = None, concern: str = "", note: str = ""
) -> Ground:
    """A wording has one flag, however many grounds there are for it. The caller holds the post's lock."""
    flag = Flag.objects.select_for_update().filter(revision=revision).first() or _new_flag(revision)
    ground = Ground.objects.create(flag=flag, source=source, member=member, concern=concern, note=note)
    if not flag.is_open and (flag.outcome != Outcome.REMOVED or source == Source.APPEAL):
        flag.is_open, flag.opened_at = True, ground.created_at
    flag.severity = severity(flag.memberships, flag.grounds.all(), revision=revision)
    flag.save(update_fields=["is_open", "opened_at", "severity"])
    return ground


def severity(memberships: Mapping[str, float], grounds: Iterable[Ground], *, revision: Revision) -> int:
    """0 to 100: the gravest thing that it seems to be, and more for each further ground and while its author waits."""
    signs = list(memberships.items())
    if "explicit" in revision.features.get("tags", ()):
        signs.append(("sex", 1))
    reported = [(ground.concern or "other", BELIEF_IN_A_REPORT) for ground in grounds]
    gravest = max(GRAVITY.get(name, 0) * belief for name, belief in signs + reported)
    return min(100, round(gravest) + 5 * (len(reported) - 1) + 10 * (revision.site_verdict == Status.HELD))


@transaction.atomic
def erase_old_evidence() -> None:
    """The copy of a deleted post goes too, some time after the moderators have finished with it."""
    old = Flag.objects.filter(post=None, is_open=False, is_erased=False, decided_at__lt=timezone.now() - EVIDENCE_KEPT)
    Exhibit.objects.filter(flag__in=old).delete()
    old.update(text="", context="", is_erased=True)


def _new_flag(revision: Revision) -> Flag:
    post = revision.post
    flag = Flag.objects.create(
        revision=revision,
        post=post,
        author_id=post.author_id,
        owner_id=post.wall_id,
        text=revision.text,
        context=post.parent.text if post.parent else post.wall.description,
        memberships=revision.memberships,
        model_version=revision.model_version,
        was_stopped=revision.site_verdict != Status.PUBLISHED,
    )
    for picture in post.pictures.all():
        same = ("content_type", "width", "height", "tags", "alt", "text")
        Exhibit.objects.create(
            flag=flag,
            file=_copy(picture.file),
            thumbnail=_copy(picture.thumbnail),
            **{name: getattr(picture, name) for name in same},
        )
    return flag


def _copy(file: FieldFile) -> str:
    with file.storage.open(str(file.name)) as original:
        return file.storage.save(f"exhibits/{uuid4().hex}{PurePosixPath(str(file.name)).suffix}", original)
