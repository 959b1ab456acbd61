from collections.abc import Sequence

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Member
from rules.verdicts import Verdict, strictest
from walls.models import Post


class StoredPicture(models.Model):
    """A re-encoded copy of an upload, with its thumbnail. The files are deleted with the row."""

    file = models.FileField()
    thumbnail = models.FileField()
    content_type = models.CharField(max_length=20)
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()
    tags = models.JSONField(default=list, help_text="The upload's embedded keywords, and what reading it adds.")

    class Meta:
        abstract = True

    def contents(self) -> bytes:
        with self.file.storage.open(str(self.file.name)) as file:
            return bytes(file.read())


class Picture(StoredPicture):
    post = models.ForeignKey(Post, models.CASCADE, related_name="pictures")
    alt = models.TextField(blank=True)
    is_read = models.BooleanField(default=False)
    text = models.TextField(blank=True, help_text="What was read in it.")
    problem = models.TextField(blank=True, help_text="Why it could not be read in full.")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Picture {self.pk}"

    @property
    def texts(self) -> tuple[str, str, str]:
        # `explicit` is a finding about the picture, not a word in it.
        return self.alt, self.text, " ".join(f"#{tag}" for tag in self.tags if tag != "explicit")


class Portrait(StoredPicture):
    """A profile photo. It is shown once `Member.portrait` names it, which is after it has passed the site's rules."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="portraits")
    is_checked = models.BooleanField(default=False, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Portrait {self.pk}"


class Claim(StoredPicture):
    """A picture that its member protects: anyone else who posts it needs their permission."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="claims")
    contests = models.ForeignKey(
        "self",
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="disputes",
        help_text="The earlier claim to the same picture.",
    )
    is_disputed = models.BooleanField(default=False, help_text="Someone had it first, so it waits for an admin.")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.member.username}'s claim {self.pk}"


class Fingerprint(models.Model):
    """What recognises a posted or a protected picture after it has been resized or recompressed."""

    picture = models.OneToOneField(Picture, models.CASCADE, null=True, blank=True)
    claim = models.OneToOneField(Claim, models.CASCADE, null=True, blank=True)
    value = models.BinaryField()

    def __str__(self) -> str:
        return f"Fingerprint {self.pk}"


class FingerprintKey(models.Model):
    """The index over fingerprints: copies of a picture share at least one key."""

    fingerprint = models.ForeignKey(Fingerprint, models.CASCADE, related_name="keys")
    key = models.BigIntegerField()
    is_claim = models.BooleanField()

    class Meta:
        indexes = [models.Index(fields=["key", "is_claim"], name="fingerprint_by_key")]

    def __str__(self) -> str:
        return str(self.key)


class ConsentRequest(models.Model):
    class Answer(models.TextChoices):
        WAITING = Verdict.HELD.value, _("waiting")
        ALLOWED = Verdict.PUBLISHED.value, _("allowed")
        REFUSED = Verdict.BLOCKED.value, _("refused")

    picture = models.ForeignKey(Picture, models.CASCADE, related_name="consent_requests")
    claim = models.ForeignKey(Claim, models.CASCADE, related_name="requests")
    answer = models.CharField(max_length=10, choices=Answer, default=Answer.WAITING)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["picture", "claim"], name="one_request_a_claim")]

    def __str__(self) -> str:
        return f"Consent request {self.pk}"


def consent_verdict(pictures: Sequence[Picture]) -> Verdict:
    if not pictures:
        return Verdict.PUBLISHED
    return strictest(*ConsentRequest.objects.filter(picture__in=pictures).values_list("answer", flat=True))
