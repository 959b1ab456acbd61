"""Every change to an owner's rules."""

from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from people.creators.spec import check_names
from people.locks import lock_members
from people.models import Member
from rules.models import Origin, Rule, unsaved_rules
from rules.spec import Action, RuleSpec

MAX_RULES = 200


def own_rule(*, owner: Member, id: int) -> Rule:
    """Another member's rule is as missing as one that never was."""
    if rule := owner.rules.filter(pk=id).first():
        return rule
    raise Http404(_("You have no such rule."))


def check_rule(spec: RuleSpec, *, owner: Member) -> None:
    if spec.action == Action.FLAG:
        raise ValidationError(_("Only a site rule can flag: the action is block, notify or publish."))
    check_names(spec.creators, owner=owner)


def add_rule(*, owner: Member, spec: RuleSpec) -> Rule:
    _refuse_past(spec)
    return replace_rules(owner=owner, old=[], new=[spec])[0]


def edit_rule(*, rule: Rule, spec: RuleSpec) -> Rule:
    """A rule whose meaning is edited becomes the owner's own, which no preset replaces."""
    assert rule.owner is not None
    before = rule.spec
    if spec.expires_at != before.expires_at:
        _refuse_past(spec)
    # A rule that names a member who has since left can still be paused or renamed.
    if (spec.creators, spec.content, spec.action) != (before.creators, before.content, before.action):
        check_rule(spec, owner=rule.owner)
        rule.origin = Origin.OWN
    for column, value in Rule.columns(spec).items():
        setattr(rule, column, value)
    if not Rule.objects.filter(pk=rule.pk).update(**Rule.columns(spec), origin=rule.origin):
        raise Http404(_("You have no such rule."))
    return rule


def delete_rule(*, rule: Rule) -> None:
    rule.delete()


@transaction.atomic
def replace_rules(
    *, owner: Member, old: Iterable[Rule], new: Sequence[RuleSpec], origin: Origin = Origin.OWN
) -> list[Rule]:
    """Delete `old` and add `new`, all or nothing. Pass `old` unevaluated, so that it is read under the lock."""
    lock_members(owner)  # So that two requests cannot both take the last place, or both install a preset.
    owner.rules.filter(pk__in=[rule.pk for rule in old]).delete()
    if owner.rules.count() + len(new) > MAX_RULES:
        raise ValidationError(_("A wall has at most %(most)d rules. Delete one first.") % {"most": MAX_RULES})
    for spec in new:
        check_rule(spec, owner=owner)
    return Rule.objects.bulk_create(unsaved_rules(owner, new, origin))


def _refuse_past(spec: RuleSpec) -> None:
    if spec.expires_at and spec.expires_at <= timezone.now():
        raise ValidationError(_("That expiry time has already passed."))
