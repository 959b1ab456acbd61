import uuid

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

LONGEST_WORD = 100
LONGEST_CATEGORY = 100
MAX_FILTERS = 10_000
MAX_ALLOWED = 1_000


class WordAction(models.TextChoices):
    BLOCK = "block", _("Block the post")
    NOTIFY = "notify", _("Hold the post for me")


class WordList(models.Model):
    """Stands for all of an owner's words. Writers lock it, and readers learn from it whether their copy is current."""

    owner = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+")
    # Not a counter, which a rolled-back change would use twice.
    edition = models.UUIDField(default=uuid.uuid4)

    def __str__(self) -> str:
        return str(self.edition)


class WordFilter(models.Model):
    """Change these only through `rules.words.filters`, which starts a new edition."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="word_filters")
    word = models.CharField(max_length=LONGEST_WORD)
    key = models.TextField(help_text="The word without its case, which SQLite cannot ignore beyond ASCII.")
    category = models.CharField(max_length=LONGEST_CATEGORY, blank=True)
    action = models.CharField(max_length=6, choices=WordAction, default=WordAction.BLOCK)
    # Stated, so that a filter for one member does not spread to all when that member leaves.
    everyone = models.BooleanField(default=True)
    members = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+", blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["owner", "key"], condition=models.Q(everyone=True), name="one_filter_of_a_word_for_everyone"
            )
        ]

    def __str__(self) -> str:
        return self.word

    @property
    def applies_to(self) -> list[str]:
        return [] if self.everyone else sorted(member.username for member in self.members.all() if member.is_active)


class AllowedWord(models.Model):
    """A word or phrase inside which no word filter matches."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="allowed_words")
    word = models.CharField(max_length=LONGEST_WORD)
    key = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["owner", "key"], name="one_allowed_word")]

    def __str__(self) -> str:
        return self.word
