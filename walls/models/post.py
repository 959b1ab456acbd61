from typing import TYPE_CHECKING, Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from people.models import Member
from rules.content import Content
from walls.models.wall import Right, Wall, admits

if TYPE_CHECKING:
    from walls.pictures.models import Picture


class Status(models.TextChoices):
    CHECKING = "checking", _("Being checked")
    PUBLISHED = "published", _("Published")
    HELD = "held", _("Held")
    BLOCKED = "blocked", _("Blocked")


PUBLIC = Q(Q(parent=None) | Q(parent__status=Status.PUBLISHED), status=Status.PUBLISHED)


class PostQuerySet(models.QuerySet["Post"]):
    def published(self) -> Self:
        """Published posts, and published comments on them."""
        return self.filter(PUBLIC)

    def visible_to(self, member: Member) -> Self:
        on_own_wall = Q(wall_id=member.pk) & ~Q(status=Status.CHECKING)
        return self.filter(Q(author=member) | on_own_wall | (PUBLIC & admits(member, Right.READ, via="wall__")))


class Post(models.Model):
    """A post, or with a `parent`, a comment. Its text and status are those of its standing revision."""

    wall = models.ForeignKey(Wall, models.CASCADE, related_name="posts", db_index=False)
    author = models.ForeignKey(Member, models.CASCADE, related_name="posts")
    parent = models.ForeignKey("self", models.CASCADE, null=True, blank=True, related_name="comments", db_index=False)
    text = models.TextField(blank=True)
    status = models.CharField(max_length=10, choices=Status)
    created_at = models.DateTimeField(default=timezone.now)
    edited_at = models.DateTimeField(null=True, blank=True)
    idempotency_key = models.CharField(max_length=255, blank=True)

    objects = PostQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["wall", "author", "id"], name="post_by_wall"),
            models.Index(fields=["wall", "id"], condition=Q(parent=None, status="published"), name="post_showing"),
            models.Index(fields=["parent", "status"], condition=Q(parent__isnull=False), name="comment_by_post"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["author", "idempotency_key"], condition=Q(idempotency_key__gt=""), name="one_post_a_key"
            )
        ]

    def __str__(self) -> str:
        return f"Post {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("walls:post", args=[self.pk])

    # Whoever already has these two sets them, and so saves their queries.
    @cached_property
    def current_revisions(self) -> list["Revision"]:
        return list(self.revisions.current())

    @cached_property
    def attached(self) -> list["Picture"]:
        return list(self.pictures.all())

    @property
    def standing(self) -> "Revision":
        return next(revision for revision in self.current_revisions if revision.role == Role.STANDING)

    @property
    def edit(self) -> "Revision | None":
        return next((revision for revision in self.current_revisions if revision.role == Role.EDIT), None)

    @property
    def latest(self) -> "Revision":
        return self.edit or self.standing


class Role(models.TextChoices):
    STANDING = "standing"
    EDIT = "edit"  # A change to a published post that has not passed.
    SUPERSEDED = "superseded"


class Reason(models.TextChoices):
    """Why a revision was not simply published, as the owner is told it."""

    RULE = "rule", _("One of your rules applies.")
    WORD = "word", _("It contains a word that you filter.")
    BAN = "ban", _("The author was banned from your wall, so it was not read.")
    SITE_BAN = "site_ban", _("The author was banned from the site, so it was not read.")
    SHIELD = "shield", _("You were holding everything from anyone but close friends.")
    CHANCE = "chance", _("Your wall would have blocked it, and held it instead to keep your rules hard to guess.")
    PROBING = "probing", _("The author changed their profile after a block, and only that change let this through.")
    FAILURE = "failure", _("It could not be checked in full.")


class RevisionQuerySet(models.QuerySet["Revision"]):
    def current(self) -> Self:
        return self.filter(role__in=[Role.STANDING, Role.EDIT])

    def awaiting_owner(self) -> Self:
        return self.current().filter(status=Status.HELD, owner_verdict=Status.HELD)


class Revision(models.Model):
    """One wording of a post, and what was decided about it.

    Three parties each have a verdict: the owner (their rules, or their review), the site (its rules, or a moderator)
    and the members whose pictures it uses. The strictest is the status, so none can override another's block.
    """

    post = models.ForeignKey(Post, models.CASCADE, related_name="revisions")
    wall = models.ForeignKey(Wall, models.CASCADE, related_name="revisions", db_index=False)
    role = models.CharField(max_length=10, choices=Role, default=Role.STANDING)
    text = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    status = models.CharField(max_length=10, choices=Status)
    owner_verdict = models.CharField(max_length=10, choices=Status)
    site_verdict = models.CharField(max_length=10, choices=Status)
    consent_verdict = models.CharField(max_length=10, choices=Status)
    reason = models.CharField(max_length=10, choices=Reason, blank=True)
    problem = models.TextField(blank=True, help_text="What kept the check from finishing.")
    reviewed_at = models.DateTimeField(null=True, blank=True, help_text="When the owner approved or rejected it.")

    memberships = models.JSONField(default=dict, help_text="Empty where it was not read.")
    features = models.JSONField(default=dict, help_text="The rest of what the rules saw: image, domains and tags.")
    model_version = models.CharField(max_length=100, blank=True)
    fired = models.JSONField(default=list, help_text="Each rule that fired, as it read then.")
    words = models.JSONField(default=list, help_text="Each word filter that matched.")
    author_profile = models.JSONField(null=True, blank=True, help_text="What the owner could see of it, at a block.")

    attempts = models.PositiveSmallIntegerField(default=0, help_text="How often a worker has begun to check it.")
    queued_at = models.DateTimeField(default=timezone.now)
    leased_until = models.DateTimeField(null=True, blank=True)

    objects = RevisionQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["wall", "status", "id"], name="revision_by_status"),
            models.Index(
                fields=["wall", "status", "post", "role"],
                condition=Q(status="held") | Q(status="blocked"),  # SQLite would not see that an IN covers a query.
                name="revision_withheld",
            ),
            models.Index(fields=["queued_at"], condition=Q(status="checking"), name="revision_waiting"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["post", "role"], condition=~Q(role="superseded"), name="one_revision_a_role"
            )
        ]

    def __str__(self) -> str:
        return f"Revision {self.pk} of post {self.post_id}"

    @property
    def content(self) -> Content | None:
        """What the rules saw, to judge it again without reading it again."""
        if not self.memberships:
            return None
        return Content(
            memberships=self.memberships,
            has_image=self.features["has_image"],
            domains=frozenset(self.features["domains"]),
            tags=frozenset(self.features["tags"]),
        )

    @property
    def state(self) -> str:
        """Changes whenever a review of this post would be about something else. See walls.review."""
        return f"{self.pk}-{self.owner_verdict}-{'reviewed' if self.reviewed_at else 'new'}"
