from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Member
from walls.models import Revision, Status


class State(models.TextChoices):
    APPLYING = "applying", _("Applying")
    APPLIED = "applied", _("Applied")
    UNDOING = "undoing", _("Undoing")
    UNDONE = "undone", _("Undone")


UNFINISHED = [State.APPLYING, State.UNDOING]


class Run(models.Model):
    """One application of an owner's rules to the posts that were already published on their wall."""

    owner = models.ForeignKey(Member, models.CASCADE, related_name="runs")
    state = models.CharField(max_length=8, choices=State, default=State.APPLYING)
    started_at = models.DateTimeField(default=timezone.now)
    touched_at = models.DateTimeField(default=timezone.now, help_text="When it was last queued or advanced.")
    reached = models.BigIntegerField(null=True, help_text="The oldest revision that it has examined.")
    examined = models.PositiveIntegerField(default=0)
    held = models.PositiveIntegerField(default=0)
    blocked = models.PositiveIntegerField(default=0)
    restored = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["owner"], condition=Q(state__in=UNFINISHED), name="one_run_at_a_time")
        ]

    def __str__(self) -> str:
        return f"Run {self.pk} ({self.state})"

    @property
    def is_unfinished(self) -> bool:
        return self.state in UNFINISHED

    @property
    def can_be_undone(self) -> bool:
        return self.state == State.APPLYING or (self.state == State.APPLIED and bool(self.held or self.blocked))


class HiddenPost(models.Model):
    """What undoing a run needs to know about a post that it hid."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="hidden")
    revision = models.OneToOneField(Revision, models.CASCADE, related_name="+")
    verdict = models.CharField(max_length=10, choices=Status)
    fired_before = models.JSONField()

    def __str__(self) -> str:
        return f"Revision {self.revision_id} ({self.verdict})"


class Dismissal(models.Model):
    """A suggestion that the owner does not want to see again."""

    owner = models.ForeignKey(Member, models.CASCADE, related_name="dismissals")
    subject = models.CharField(max_length=300)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["owner", "subject"], name="one_dismissal_a_subject")]

    def __str__(self) -> str:
        return self.subject
