from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from people.models import Member
from walls.moderation.models.flag import Flag


class Correction(models.Model):
    """The classes that a moderator says a flagged post belongs to. The shared model learns from nothing else."""

    flag = models.OneToOneField(Flag, models.CASCADE, related_name="correction")
    text = models.TextField()
    context = models.TextField(blank=True)
    classes = models.JSONField(default=list, help_text="Empty for a neutral post.")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Correction {self.pk}"


class Refit(models.Model):
    """One run of learning from the corrections, and the candidate model that came of it."""

    class State(models.TextChoices):
        WORKING = "working", _("Learning")
        READY = "ready", _("Ready")
        FAILED = "failed", _("Failed")
        DISCARDED = "discarded", _("Passed over")

    state = models.CharField(max_length=10, choices=State, default=State.WORKING)
    asked_by = models.ForeignKey(Member, models.SET_NULL, null=True, related_name="+")
    asked_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)
    queued_at = models.DateTimeField(default=timezone.now)
    leased_until = models.DateTimeField(null=True)

    rival = models.CharField(
        max_length=20, blank=True, help_text="The model that was live, and that it was compared with."
    )
    version = models.CharField(max_length=20, blank=True)
    comparison = models.JSONField(default=dict)
    problem = models.TextField(blank=True)

    class Meta:
        verbose_name_plural = _("classifier")
        ordering = ["-pk"]
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["state"], condition=Q(state="working"), name="one_refit_at_once")
        ]

    def __str__(self) -> str:
        return gettext("Candidate %(number)d") % {"number": self.pk}


class LiveModel(models.Model):
    """One row, from the first refit on. It tells every machine which model to use."""

    promoted = models.JSONField(default=list, help_text="Each model that has been live and not rolled back, in order.")

    def __str__(self) -> str:
        return ", ".join(self.promoted)
