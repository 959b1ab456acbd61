"""Ready-made sets of ordinary rules. Each rule is about one thing, so that it can be changed by itself."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from people.models import Member
from rules.editing import replace_rules
from rules.models import Origin, Rule, SiteDefaults, unsaved_rules
from rules.spec import Action, RuleSpec


@dataclass(frozen=True)
class Preset:
    key: str
    title: str | Promise
    summary: str | Promise
    rules: tuple[RuleSpec, ...]


def _rule(action: Action, content: dict[str, Any], **creators: Any) -> RuleSpec:
    return RuleSpec.model_validate({"creators": creators, "content": content, "action": action})


def block_from(name: str, least: float, *, hold_from: float) -> RuleSpec:
    return _rule(Action.BLOCK, {"class": name, "min": least, "tolerance": round(least - hold_from, 4)})


def hold_from(name: str, least: float) -> RuleSpec:
    return _rule(Action.NOTIFY, {"class": name, "min": least})


GRAVE = ("violence", "hate", "sex")
EXPLICIT = {"tag": "explicit"}
NOT_A_CONTACT = [{"max_depth": 1, "absent": True}]
BALANCED = (
    *(block_from(name, 0.8, hold_from=0.5) for name in GRAVE),
    block_from("offensive", 0.9, hold_from=0.5),
    hold_from("spam", 0.6),
    _rule(Action.NOTIFY, EXPLICIT),
)
PRESETS = {
    preset.key: preset
    for preset in (
        Preset(
            "relaxed",
            gettext_lazy("Relaxed"),
            gettext_lazy("Stops only clear threats and hate. Rudeness, swearing and politics pass."),
            (
                *(block_from(name, 0.9, hold_from=0.75) for name in ("violence", "hate")),
                hold_from("sex", 0.9),
                hold_from("spam", 0.9),
                _rule(Action.NOTIFY, EXPLICIT),
            ),
        ),
        Preset(
            "balanced",
            gettext_lazy("Balanced"),
            gettext_lazy("Blocks clear abuse and asks you about the rest. Friendly swearing and politics pass."),
            BALANCED,
        ),
        Preset(
            "strict",
            gettext_lazy("Strict"),
            gettext_lazy("Blocks abuse and spam sooner, and asks you about swearing."),
            (
                *(block_from(name, 0.6, hold_from=0.35) for name in GRAVE),
                *(block_from(name, 0.7, hold_from=0.4) for name in ("offensive", "spam")),
                hold_from("vulgar", 0.5),
                _rule(Action.BLOCK, EXPLICIT),
            ),
        ),
        Preset(
            "child-safe",
            gettext_lazy("Child-safe"),
            gettext_lazy("Blocks swearing too, and holds links and images from anyone who is not a contact."),
            (
                *(block_from(name, 0.5, hold_from=0.25) for name in (*GRAVE, "offensive", "vulgar")),
                block_from("spam", 0.6, hold_from=0.35),
                hold_from("obscenity", 0.5),
                _rule(Action.BLOCK, EXPLICIT),
                _rule(Action.NOTIFY, {"any": [{"has": "link"}, {"has": "image"}]}, relationships=NOT_A_CONTACT),
            ),
        ),
        Preset(
            "no-politics",
            gettext_lazy("No politics"),
            gettext_lazy("Balanced, and keeps political posts off your wall too."),
            (*BALANCED, block_from("political", 0.7, hold_from=0.5)),
        ),
    )
}
SITE_DEFAULTS = (*(_rule(Action.FLAG, {"class": name, "min": 0.8}) for name in GRAVE), _rule(Action.FLAG, EXPLICIT))


def preset_named(key: str) -> Preset:
    if key not in PRESETS:
        raise Http404(_("The presets are %(presets)s.") % {"presets": ", ".join(PRESETS)})
    return PRESETS[key]


def ready_made_rules(owner: Member) -> QuerySet[Rule]:
    """What choosing a preset replaces: the rules that the owner neither wrote nor edited."""
    return owner.rules.exclude(origin=Origin.OWN).order_by("pk")


def preset_in_use(rules: list[Rule]) -> Preset | None:
    ready_made = [rule.spec for rule in sorted(rules, key=lambda rule: rule.pk) if rule.origin != Origin.OWN]
    return next((preset for preset in PRESETS.values() if list(preset.rules) == ready_made), None)


def apply_preset(*, owner: Member, preset: str = "balanced") -> list[Rule]:
    new = preset_named(preset).rules
    return replace_rules(owner=owner, old=ready_made_rules(owner), new=new, origin=Origin.PRESET)


@transaction.atomic
def install_site_defaults() -> None:
    """Once in a site's life, so that a default that an admin deletes stays deleted."""
    if SiteDefaults.objects.get_or_create(pk=1)[1]:
        Rule.objects.bulk_create(unsaved_rules(None, SITE_DEFAULTS, Origin.PRESET))
