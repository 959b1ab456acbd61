from collections.abc import Iterable
from typing import Any

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Member
from rules.sentences import sentence
from rules.spec import Action, RuleSpec


class Origin(models.TextChoices):
    OWN = "own", _("your own")
    PRESET = "preset", _("from a preset")
    ASSISTANT = "assistant", _("from the setup assistant")


class Rule(models.Model):
    """A filtering rule of one wall or, without an owner, of the site."""

    owner = models.ForeignKey(Member, models.CASCADE, null=True, related_name="rules", editable=False)
    name = models.CharField(_("name"), max_length=100, blank=True)
    creators = models.JSONField(default=dict, blank=True)
    content = models.JSONField(null=True, blank=True)
    action = models.CharField(_("action"), max_length=7, choices=Action)
    paused = models.BooleanField(_("paused"), default=False)
    expires_at = models.DateTimeField(_("expires"), null=True, blank=True)
    origin = models.CharField(max_length=9, choices=Origin, default=Origin.OWN, editable=False)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(owner=None) | ~Q(action=Action.FLAG), name="only_the_site_flags")
        ]

    def __str__(self) -> str:
        return self.name or self.sentence

    @property
    def spec(self) -> RuleSpec:
        return RuleSpec.model_validate({key: getattr(self, key) for key in RuleSpec.model_fields})

    @property
    def sentence(self) -> str:
        return sentence(self.spec, site=self.owner_id is None)

    @property
    def expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()

    @staticmethod
    def columns(spec: RuleSpec) -> dict[str, Any]:
        return {
            **dict(spec),
            "creators": spec.creators.as_json(),
            "content": spec.content.as_json() if spec.content else None,
        }


def unsaved_rules(owner: Member | None, specs: Iterable[RuleSpec], origin: Origin = Origin.OWN) -> list[Rule]:
    return [Rule(owner=owner, origin=origin, **Rule.columns(spec)) for spec in specs]


class SiteRule(Rule):
    """The site's own rules, which is all that Django admin shows."""

    class Meta:
        proxy = True
        verbose_name = _("site rule")


class SiteDefaults(models.Model):
    """Its one row says that the default site rules were installed, so that deleting them is final."""

    installed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Installed on {self.installed_at:%Y-%m-%d}"
