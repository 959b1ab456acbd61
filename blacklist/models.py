import json
from functools import cached_property, lru_cache
from typing import Self

from django.db import models
from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from blacklist.sentences import describe_rule
from blacklist.spec import BlacklistRuleSpec
from people.models import Member


@lru_cache(maxsize=2_000)
def _parse(definition: str) -> BlacklistRuleSpec:
    """Keyed by the rule's whole text, so it cannot go out of date."""
    return BlacklistRuleSpec.model_validate(json.loads(definition))


class BlacklistRule(models.Model):
    """An owner's rule, or the site's where there is no owner."""

    owner = models.ForeignKey(Member, models.CASCADE, null=True, related_name="blacklist_rules", editable=False)
    definition = models.JSONField(editable=False)
    on_conduct = models.BooleanField(editable=False, help_text="False where the rule has creators alone.")
    changed_at = models.DateTimeField(_("changed"), default=timezone.now, db_index=True, editable=False)

    def __str__(self) -> str:
        return describe_rule(self.spec, site=self.owner_id is None)

    @cached_property
    def spec(self) -> BlacklistRuleSpec:
        return _parse(json.dumps(self.definition))


class Cause(models.TextChoices):
    HAND = "hand", _("by hand")
    CONDUCT = "conduct", _("by a rule, for conduct here")
    RECORD = "record", _("by a rule, for conduct across the site")
    MATCH = "match", _("by a rule, while the author matches it")


class Ending(models.TextChoices):
    """Why a ban ended before its time."""

    LIFTED = "lifted", _("Lifted")
    REPLACED = "replaced", _("Replaced by a new ban")
    UNMATCHED = "unmatched", _("No longer matched the rule")
    RULE_GONE = "rule_gone", _("The rule was changed or deleted")


class BanQuerySet(models.QuerySet["Ban"]):
    def active(self) -> Self:
        return self.filter(Q(ends_at=None) | Q(ends_at__gt=timezone.now()), ending="")

    def end(self, ending: Ending, *, by: Member | None = None) -> int:
        """End those that are active, and say how many were."""
        return self.active().update(ending=ending, ends_at=timezone.now(), ended_by=by)


class Ban(models.Model):
    """Keeps a member off the owner's wall, or off the site where there is no owner. Ended bans are the history."""

    owner = models.ForeignKey(Member, models.CASCADE, null=True, related_name="wall_bans", editable=False)
    member = models.ForeignKey(Member, models.CASCADE, related_name="bans", verbose_name=_("member"))
    cause = models.CharField(_("cause"), max_length=10, choices=Cause, default=Cause.HAND)
    rule = models.ForeignKey(BlacklistRule, models.SET_NULL, null=True, blank=True, related_name="bans")
    reason = models.TextField(_("reason"), blank=True)
    by = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="+")
    began_at = models.DateTimeField(_("began"), default=timezone.now, db_index=True)
    ends_at = models.DateTimeField(_("ends"), null=True, blank=True)
    ending = models.CharField(max_length=10, choices=Ending, blank=True)
    ended_by = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="+")

    objects = BanQuerySet.as_manager()

    class Meta:
        constraints = [models.CheckConstraint(condition=~Q(owner=F("member")), name="no_ban_from_own_wall")]

    def __str__(self) -> str:
        return gettext("Ban of %(name)s") % {"name": self.member.username}

    @property
    def is_active(self) -> bool:
        return not self.ending and (self.ends_at is None or self.ends_at > timezone.now())

    @property
    def why_it_began(self) -> str:
        if self.cause != Cause.HAND:
            return gettext("By rule: %(reason)s") % {"reason": self.reason}
        return gettext("By hand: %(reason)s") % {"reason": self.reason} if self.reason else gettext("By hand")

    @property
    def why_it_ended(self) -> str:
        """Empty while the ban is active."""
        if self.is_active:
            return ""
        return self.get_ending_display() if self.ending else gettext("Its time ran out")


class Attempt(models.Model):
    """What became of one post. It holds none of the post's words, and stays when the post is deleted."""

    key = models.BigIntegerField(primary_key=True, help_text="The caller's name for the post.")
    author = models.ForeignKey(Member, models.CASCADE, related_name="attempts", db_index=False)
    owner = models.ForeignKey(Member, models.CASCADE, related_name="+", db_index=False)
    outcome = models.CharField(max_length=10)
    abusive = models.BooleanField()
    made_at = models.DateTimeField()
    blocked_at = models.DateTimeField(null=True, help_text="When it was first blocked.")
    changed_at = models.DateTimeField(db_index=True)

    class Meta:
        indexes = [
            models.Index(fields=["author", "made_at"], name="attempts_by_author"),
            models.Index(fields=["owner", "made_at"], name="attempts_by_wall"),
            models.Index(fields=["author"], condition=Q(blocked_at__isnull=False), name="blocked_attempts"),
        ]

    def __str__(self) -> str:
        return f"{self.key}: {self.outcome}"


class Checkup(models.Model):
    """When the periodic pass next looks at a member."""

    member = models.OneToOneField(Member, models.CASCADE, primary_key=True, related_name="+")
    due_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.member_id}: {self.due_at}"


class Progress(models.Model):
    """One row. That it exists also says that the default site rule has been installed."""

    changes_seen_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.changes_seen_at)
