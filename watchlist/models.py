from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Member


class Activity(models.Model):
    """How much a member did in ten minutes from one address. It never says what they searched for, read or wrote."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="activity", db_index=False)
    slot = models.IntegerField(help_text="Unix time, in tens of minutes.")
    address = models.CharField(max_length=32, blank=True, help_text="A keyed hash. Empty for posts.")
    wall = models.BigIntegerField(default=0, help_text="For posts, the id of the wall's owner.")
    searches = models.IntegerField(default=0)
    views = models.IntegerField(default=0, help_text="Of other members' walls.")
    posts = models.IntegerField(default=0, help_text="On other members' walls.")
    blocked = models.IntegerField(default=0)
    links = models.IntegerField(default=0)
    prying = models.IntegerField(default=0, help_text="Posts that ask for bank or family details.")

    class Meta:
        indexes = [models.Index(fields=["slot", "member"], name="who_was_active")]
        constraints = [models.UniqueConstraint(fields=["member", "slot", "address", "wall"], name="one_row_a_slot")]

    def __str__(self) -> str:
        return f"{self.member_id} at {self.slot}"


class Harm(models.Model):
    """A post that moderators confirmed as harmful."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="harms")
    reason = models.TextField()
    confirmed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.reason


class Finding(models.TextChoices):
    CONFIRMED = "confirmed", _("confirmed as malicious")
    CLEARED = "cleared", _("cleared")


class Case(models.Model):
    """Why a member has the standing that they have. Most members have no case."""

    member = models.OneToOneField(Member, models.CASCADE, primary_key=True, related_name="case")
    suspicion = models.CharField(max_length=10, blank=True, help_text="The standing that the last review suggested.")
    reasons = models.JSONField(default=list, blank=True)
    finding = models.CharField(max_length=10, choices=Finding, blank=True, help_text="What a moderator decided.")
    found_by = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="+")
    found_at = models.DateTimeField(null=True, blank=True)
    pattern = models.JSONField(null=True, blank=True, help_text="The usage pattern at the finding, to learn from.")

    def __str__(self) -> str:
        return self.member.username


class WatchedMember(Member):
    """Members as the watchlist's pages in the admin list them."""

    class Meta:
        proxy = True
        default_permissions = ()  # Those of Case apply.
        verbose_name = _("member’s standing")
        verbose_name_plural = _("members by standing")


class Duplicate(models.Model):
    """Two accounts that may be one person."""

    first = models.ForeignKey(Member, models.CASCADE, related_name="+", db_index=False)
    second = models.ForeignKey(Member, models.CASCADE, related_name="+")
    reasons = models.JSONField(default=list)
    dismissed = models.BooleanField(_("dismissed"), default=False)
    seen_at = models.DateTimeField(_("last seen"), default=timezone.now)

    class Meta:
        verbose_name = _("possible duplicate")
        constraints = [
            models.UniqueConstraint(fields=["first", "second"], name="one_row_a_pair"),
            models.CheckConstraint(condition=Q(first__lt=F("second")), name="older_account_first"),
        ]

    def __str__(self) -> str:
        return f"{self.first.username}, {self.second.username}"
