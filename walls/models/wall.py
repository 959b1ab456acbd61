from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Group, Member, Relationship, RelationshipType


class Audience(models.TextChoices):
    MEMBERS = "members", _("All members")
    FRIENDS_OF_FRIENDS = "friends_of_friends", _("Friends, and their friends")
    FRIENDS = "friends", _("Friends, family and colleagues")
    CHOSEN = "chosen", _("Only the kinds of relationship and the groups that I choose")
    NOBODY = "nobody", _("Nobody but me")


class Right(models.TextChoices):
    POST = "post"
    READ = "read"


def admits(member: Member, right: Right, *, via: str = "") -> Q:
    """The condition that a wall gives `member` the right. `via` leads from the queried model to the wall."""
    wall_id, setting = f"{via}owner_id", f"{via}who_may_{right}"
    edges = Relationship.objects.filter(agreed=True)
    direct = edges.filter(source=OuterRef(wall_id), target=member)
    # An agreed edge has a twin in the other direction, so the search can start from the member's own edges.
    onward = edges.filter(source=OuterRef(OuterRef(wall_id)), target=OuterRef("target"), type=OuterRef("type"))
    through_a_friend = edges.filter(Exists(onward), source=member)
    of_that_type = edges.filter(source=OuterRef("wall_id"), target=member, type=OuterRef("type"))
    chosen = Admission.objects.filter(
        Exists(of_that_type) | Q(group__members=member), wall=OuterRef(wall_id), right=right
    )
    # Each search stands after the setting that calls for it, since SQLite works from left to right.
    return (
        Q(**{wall_id: member.pk})
        | Q(**{setting: Audience.MEMBERS})
        | (Q(**{f"{setting}__in": [Audience.FRIENDS, Audience.FRIENDS_OF_FRIENDS]}) & Q(Exists(direct)))
        | (Q(**{setting: Audience.FRIENDS_OF_FRIENDS}) & Q(Exists(through_a_friend)))
        | (Q(**{setting: Audience.CHOSEN}) & Q(Exists(chosen)))
    )


class WallQuerySet(models.QuerySet["Wall"]):
    def admitting(self, member: Member, right: Right) -> Self:
        return self.filter(admits(member, right))


class Wall(models.Model):
    owner = models.OneToOneField(Member, models.CASCADE, primary_key=True, related_name="wall")
    description = models.CharField(max_length=300, blank=True)
    who_may_post = models.CharField(max_length=20, choices=Audience, default=Audience.FRIENDS)
    who_may_read = models.CharField(max_length=20, choices=Audience, default=Audience.MEMBERS)
    block_unknown = models.BooleanField(default=False)
    reveal_words = models.BooleanField(default=False)
    hold_share = models.FloatField(default=0)
    shielded_until = models.DateTimeField(null=True, blank=True)
    digest = models.BooleanField(default=False)
    digest_sent_at = models.DateTimeField(null=True, blank=True)

    objects = WallQuerySet.as_manager()

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(hold_share__gte=0, hold_share__lte=1), name="hold_share_in_range")
        ]

    def __str__(self) -> str:
        return f"{self.owner.username}'s wall"

    @property
    def is_shielded(self) -> bool:
        return self.shielded_until is not None and self.shielded_until > timezone.now()


class Admission(models.Model):
    """One relationship type, or one group, in a wall's chosen audience."""

    wall = models.ForeignKey(Wall, models.CASCADE, related_name="admissions")
    right = models.CharField(max_length=4, choices=Right)
    type = models.CharField(max_length=12, choices=RelationshipType, blank=True)
    group = models.ForeignKey(Group, models.CASCADE, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(type="", group__isnull=False) | (~Q(type="") & Q(group__isnull=True)),
                name="a_type_or_a_group",
            )
        ]

    def __str__(self) -> str:
        return f"{self.group or self.type} may {self.right}"
