from typing import Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classifier.classes import CLASSES
from people.models import Member
from walls.models import Post, Revision, Role, Status
from walls.pictures.models import StoredPicture

SEVERE_FROM = 60


class Outcome(models.TextChoices):
    DISMISSED = "dismissed", _("Dismissed")
    REMOVED = "removed", _("Removed")
    RESTORED = "restored", _("Restored")


class FlagQuerySet(models.QuerySet["Flag"]):
    def visible_to(self, moderator: Member) -> Self:
        """A moderator neither judges their own posts nor learns who reported them. An admin may have nobody to ask."""
        return self if moderator.is_superuser else self.exclude(author=moderator)

    def showing(self) -> Self:
        under_nothing_hidden = Q(post__parent=None) | Q(post__parent__status=Status.PUBLISHED)
        return self.filter(under_nothing_hidden, revision__role=Role.STANDING, revision__status=Status.PUBLISHED)


class Flag(models.Model):
    """One wording of a post, put before the moderators. It keeps its own copy, which outlasts edits and deletion."""

    revision = models.OneToOneField(Revision, models.SET_NULL, null=True, related_name="flag")
    post = models.ForeignKey(Post, models.SET_NULL, null=True, related_name="flags")
    author = models.ForeignKey(Member, models.CASCADE, related_name="flags", verbose_name=_("author"))
    owner = models.ForeignKey(Member, models.SET_NULL, null=True, related_name="+")

    text = models.TextField(blank=True)
    context = models.TextField(blank=True)
    memberships = models.JSONField(default=dict)
    model_version = models.CharField(max_length=100, blank=True)
    was_stopped = models.BooleanField(help_text="The site had held or blocked it by itself.")
    is_erased = models.BooleanField(default=False, help_text="The post is long gone, and now so is this copy.")

    severity = models.PositiveSmallIntegerField(_("severity"), default=0)
    is_open = models.BooleanField(default=True)
    opened_at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(_("outcome"), max_length=10, choices=Outcome, blank=True)
    decided_at = models.DateTimeField(null=True, db_index=True)
    turn = models.PositiveIntegerField(default=0, help_text="Counts the acts on it, so that a stale page cannot act.")
    took_down = models.JSONField(default=dict, help_text="The site's earlier verdict on each later wording removed.")

    objects = FlagQuerySet.as_manager()

    class Meta:
        verbose_name = _("flag")
        ordering = ["-severity", "pk"]
        default_permissions = ("view", "change")
        indexes = [models.Index(fields=["-severity", "id"], condition=Q(is_open=True), name="flag_queue")]

    def __str__(self) -> str:
        return gettext("Flag %(number)d") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("admin:moderation_flag_change", args=[self.pk])

    @property
    def is_severe(self) -> bool:
        return self.severity >= SEVERE_FROM

    @property
    def is_showing(self) -> bool:
        """Whether the wall's readers can see this wording now."""
        if not (self.post and self.revision and self.revision.role == Role.STANDING):
            return False
        return all(post.status == Status.PUBLISHED for post in (self.post, self.post.parent) if post)

    @property
    def top_class(self) -> str:
        """The class that it belongs to most, if it belongs to any."""
        name = max(CLASSES, key=lambda name: self.memberships.get(name, 0))
        return name if self.memberships.get(name) else ""

    @property
    def words(self) -> str:
        """Everything that can be read in it, pictures included."""
        in_pictures = (words for exhibit in self.exhibits.all() for words in (exhibit.alt, exhibit.text))
        return "\n".join(filter(None, (self.text, *in_pictures)))


class Exhibit(StoredPicture):
    """A flag's own copy of one of the post's pictures."""

    flag = models.ForeignKey(Flag, models.CASCADE, related_name="exhibits")
    alt = models.TextField(blank=True)
    text = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Exhibit {self.pk}"


class Source(models.TextChoices):
    RULE = "rule", _("Site rule")
    REPORT = "report", _("Report")
    APPEAL = "appeal", _("Appeal")
    COPY = "copy", _("Copy of a removed post")
    PASTE = "paste", _("Pasted on many walls")


class Concern(models.TextChoices):
    """What a member can report a post for. Each but the last is a class."""

    VIOLENCE = "violence", _("Threats or violence")
    HATE = "hate", _("Hate against a group of people")
    OFFENSIVE = "offensive", _("Bullying or insults")
    SEX = "sex", _("Sexual content")
    SPAM = "spam", _("Spam or a scam")
    OTHER = "other", _("Something else")


class Ground(models.Model):
    """One reason why a flag was raised."""

    flag = models.ForeignKey(Flag, models.CASCADE, related_name="grounds", db_index=False)
    source = models.CharField(max_length=10, choices=Source)
    member = models.ForeignKey(Member, models.SET_NULL, null=True, related_name="grounds")
    concern = models.CharField(max_length=10, choices=Concern, blank=True)
    note = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["flag", "source", "member"], name="one_ground_a_member")]

    def __str__(self) -> str:
        return self.get_source_display()


class Appeal(models.Model):
    """An author's request that the owner look again. An appeal against the site is a flag's ground instead."""

    revision = models.OneToOneField(Revision, models.CASCADE, related_name="appeal")
    note = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Appeal {self.pk}"
