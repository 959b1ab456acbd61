from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Member


class Phone(models.Model):
    """A member's confirmed number, and the one to which a code was last sent."""

    member = models.OneToOneField(Member, models.CASCADE, related_name="phone")
    number = models.CharField(max_length=20, blank=True)
    pending_number = models.CharField(max_length=20, blank=True)
    code_digest = models.CharField(max_length=64, blank=True)
    code_expires_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["number"], condition=~Q(number=""), name="one_member_a_number")]

    def __str__(self) -> str:
        return str(self.member)


class HistoryEntry(models.Model):
    """A time at a school, a university or an employer."""

    class Kind(models.TextChoices):
        SCHOOL = "school", _("Secondary school")
        DEGREE = "degree", _("First degree")
        FURTHER_DEGREE = "further_degree", _("Further degree")
        WORK = "work", _("Work")

    member = models.ForeignKey(Member, models.CASCADE, related_name="history")
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    institution = models.CharField(_("school, university or employer"), max_length=100)
    started = models.DateField(_("started"))
    ended = models.DateField(_("ended"), null=True, blank=True, help_text=_("Leave it empty if you are still there."))

    class Meta:
        constraints = [models.CheckConstraint(condition=Q(ended__gte=F("started")), name="history_runs_forwards")]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.institution}"


class Institution(models.Model):
    """A school or employer that the admins know to exist."""

    class Kind(models.TextChoices):
        SCHOOL = "school", _("school or university")
        EMPLOYER = "employer", _("employer")

    name = models.CharField(_("name"), max_length=200)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    key = models.CharField(max_length=200, editable=False, help_text="The name without case, accents or punctuation.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["kind", "key"], name="one_institution_of_a_name")]

    def __str__(self) -> str:
        return self.name


class Note(models.Model):
    """Something unusual in a profile. The member is not verified until they mend it or a moderator accepts it."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="validation_notes")
    text = models.TextField(_("what is unusual"))
    created_at = models.DateTimeField(_("noted at"), default=timezone.now)
    accepted_at = models.DateTimeField(null=True, blank=True)
    accepted_by = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        verbose_name = _("profile note")

    def __str__(self) -> str:
        return self.text


class PhotoCheck(models.Model):
    """A member's latest camera photo. It is kept in this row, so that it goes in the transaction that decides it."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("waiting")
        CONFIRMED = "confirmed", _("confirmed")
        REJECTED = "rejected", _("rejected")

    member = models.OneToOneField(Member, models.CASCADE, related_name="photo_check")
    jpeg = models.BinaryField(null=True)
    born = models.DateField(null=True, help_text="The date of birth that the photo was checked against.")
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING, db_index=True)
    submitted_at = models.DateTimeField(default=timezone.now)
    decided_by = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(status="waiting") | Q(jpeg=None), name="no_photo_once_decided")
        ]

    def __str__(self) -> str:
        return str(self.member)
