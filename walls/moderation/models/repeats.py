from django.db import models

from people.models import Member
from walls.moderation.models.flag import Flag


class Specimen(models.Model):
    """The signature of a post that moderators confirmed as spam or abuse. It holds none of the words."""

    flag = models.OneToOneField(Flag, models.SET_NULL, null=True, related_name="specimen")
    signature = models.BinaryField()

    def __str__(self) -> str:
        return f"Specimen {self.pk}"


class SpecimenKey(models.Model):
    """The index over specimens: a lightly changed copy shares at least one key."""

    specimen = models.ForeignKey(Specimen, models.CASCADE, related_name="keys")
    key = models.BigIntegerField(db_index=True)

    def __str__(self) -> str:
        return str(self.key)


class Paste(models.Model):
    """The signature of a long post on someone else's wall. It is kept for a day, even if the post is deleted."""

    author = models.ForeignKey(Member, models.CASCADE, related_name="+", db_index=False)
    wall_key = models.BigIntegerField()
    revision_key = models.BigIntegerField()
    signature = models.BinaryField()
    made_at = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["author", "made_at"], name="paste_by_author")]

    def __str__(self) -> str:
        return f"Paste {self.pk}"
