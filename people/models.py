from django.contrib.auth.models import AbstractUser
from django.db import models
from django.db.models import F, Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people import names
from people.dates import validate_born, validate_time_zone


class Standing(models.TextChoices):
    NORMAL = "normal", _("normal")
    SUSPECTED = "suspected", _("suspected")
    MALICIOUS = "malicious", _("malicious")


class Visibility(models.TextChoices):
    """Who may see an attribute."""

    EVERYONE = "everyone", _("All members")
    FRIENDS = "friends", _("Friends")
    NOBODY = "nobody", _("Only me")


class Member(AbstractUser):
    username = models.CharField(_("username"), max_length=60, unique=True, validators=names.validators)
    display_name = models.CharField(_("name"), max_length=80, blank=True)
    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC", validators=[validate_time_zone])
    portrait = models.CharField(max_length=100, blank=True, editable=False, help_text="The stored profile photo.")

    born = models.DateField(_("date of birth"), null=True, blank=True, validators=[validate_born])
    gender = models.CharField(_("gender"), max_length=100, blank=True)
    city = models.CharField(_("city"), max_length=100, blank=True)
    region = models.CharField(_("region"), max_length=100, blank=True)
    country = models.CharField(_("country"), max_length=100, blank=True)
    religion = models.CharField(_("religion"), max_length=100, blank=True)
    political_view = models.CharField(_("political view"), max_length=100, blank=True)
    school = models.CharField(_("school"), max_length=100, blank=True)
    employer = models.CharField(_("employer"), max_length=100, blank=True)
    visibility = models.JSONField(default=dict, blank=True, help_text="Who may see each attribute.")
    profile_changed_at = models.DateTimeField(null=True, editable=False, db_index=True)

    # Kept by validation, blacklist and watchlist. They stand here so that a rule can read them without a query.
    email_confirmed = models.BooleanField(default=False)
    verified = models.BooleanField(default=False)
    reputation = models.FloatField(default=0.5)
    standing = models.CharField(max_length=10, choices=Standing, default=Standing.NORMAL)
    suspended_at = models.DateTimeField(null=True, blank=True)
    vouched_for = models.BooleanField(
        default=False, help_text="An admin knows this member, who is therefore verified without a phone or a photo."
    )

    class Meta:
        verbose_name = _("member")

    def __str__(self) -> str:
        return self.display_name or self.username

    def get_absolute_url(self) -> str:
        return reverse("walls:wall", args=[self.username])

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).lower()


class RelationshipType(models.TextChoices):
    FRIEND = "friend", _("friend")
    CLOSE_FRIEND = "close_friend", _("close friend")
    FAMILY = "family", _("family")
    COLLEAGUE = "colleague", _("colleague")


class Relationship(models.Model):
    """One directed edge. It is a request until the target has agreed, and then there is one in each direction."""

    source = models.ForeignKey(Member, models.CASCADE, related_name="edges_out", db_index=False)
    target = models.ForeignKey(Member, models.CASCADE, related_name="edges_in", db_index=False)
    type = models.CharField(max_length=12, choices=RelationshipType)
    trust = models.FloatField(default=0.5)
    rated = models.BooleanField(default=False, help_text="The source has set the trust, rather than left it at 0.5.")
    agreed = models.BooleanField(default=False)
    changed_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["source", "target", "type"], name="one_edge_of_a_type"),
            models.CheckConstraint(condition=Q(trust__gte=0, trust__lte=1), name="trust_in_range"),
            models.CheckConstraint(condition=~Q(source=F("target")), name="no_edge_to_oneself"),
        ]
        indexes = [
            # Without it, SQLite reads all of one member's edges to tell whether two are friends.
            models.Index(fields=["source", "target", "agreed"], name="edges_between"),
            # The graph search reads these alone, never the table.
            models.Index(fields=["source", "type", "agreed", "trust", "target"], name="edges_out_by_trust"),
            models.Index(fields=["target", "type", "agreed", "trust", "source"], name="edges_in_by_trust"),
        ]

    def __str__(self) -> str:
        return f"{self.source} → {self.target} ({self.type})"


class SentRequest(models.Model):
    """The record that a relationship was asked for. It outlives the request, for the watchlist to read."""

    sender = models.ForeignKey(Member, models.CASCADE, related_name="requests_sent")
    recipient = models.ForeignKey(Member, models.CASCADE, related_name="requests_received")
    type = models.CharField(max_length=12, choices=RelationshipType)
    to_stranger = models.BooleanField(help_text="The two were not friends, and had no friend in common.")
    sent_at = models.DateTimeField(default=timezone.now, db_index=True)
    declined_at = models.DateTimeField(null=True, blank=True, db_index=True)

    def __str__(self) -> str:
        return f"{self.sender} → {self.recipient} ({self.type})"


class Group(models.Model):
    """An owner's own named list of members, such as "book club"."""

    owner = models.ForeignKey(Member, models.CASCADE, related_name="own_groups")
    name = models.CharField(_("name"), max_length=60)
    members = models.ManyToManyField(Member, related_name="listed_in", blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("owner", Lower("name"), name="one_group_of_a_name")]

    def __str__(self) -> str:
        return self.name


class Token(models.Model):
    """An API token. Only its hash is kept."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=60)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class RetiredName(models.Model):
    """The hash of a deleted member's name. Rules pick out authors by name, so a newcomer must never inherit one."""

    digest = models.CharField(max_length=64, primary_key=True)

    def __str__(self) -> str:
        return self.digest
