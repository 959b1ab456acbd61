from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Member
from walls.moderation.models.flag import Flag


class Action(models.TextChoices):
    DISMISS = "dismiss", _("Dismissed")
    REMOVE = "remove", _("Removed the post")
    RESTORE = "restore", _("Restored the post")
    CORRECT = "correct", _("Corrected the labels")
    BAN = "ban", _("Banned the author")
    SUSPEND = "suspend", _("Suspended the author")
    APPOINT = "appoint", _("Appointed a moderator")
    RELIEVE = "relieve", _("Relieved a moderator")
    PROMOTE = "promote", _("Promoted a model")
    ROLL_BACK = "roll_back", _("Rolled a model back")


class Act(models.Model):
    """A line in the moderators' log: who did what, and why."""

    by = models.ForeignKey(Member, models.SET_NULL, null=True, related_name="acts")
    action = models.CharField(_("action"), max_length=10, choices=Action)
    flag = models.ForeignKey(Flag, models.SET_NULL, null=True, related_name="acts")
    member = models.ForeignKey(Member, models.SET_NULL, null=True, related_name="+", help_text="Whom it concerned.")
    why = models.TextField(_("why"))
    detail = models.TextField(_("detail"), blank=True)
    done_at = models.DateTimeField(_("when"), default=timezone.now)

    class Meta:
        verbose_name = _("log entry")
        verbose_name_plural = _("log")
        ordering = ["-pk"]
        default_permissions = ("view",)

    def __str__(self) -> str:
        return self.get_action_display()


class Moderator(Member):
    """Gives the Moderators group a page of its own in the admin."""

    class Meta:
        proxy = True
        verbose_name = _("moderator")
        default_permissions = ()
