"""Adding, changing and deleting blacklist rules. An `owner` of None stands for the site."""

from collections.abc import Iterable
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from blacklist.models import BlacklistRule, Cause, Ending, Progress
from blacklist.spec import AbusivePosts, BlacklistRuleSpec
from people.creators.spec import check_names
from people.locks import lock_members
from people.models import Member

MAX_BLACKLIST_RULES = 50
DAY = timedelta(days=1)
DEFAULT_SITE_RULE = BlacklistRuleSpec(abusive_posts=AbusivePosts(min=20, window=DAY), duration=DAY)


def own_rule(owner: Member, rule_id: int) -> BlacklistRule:
    try:
        return owner.blacklist_rules.get(pk=rule_id)
    except BlacklistRule.DoesNotExist:
        raise Http404(_("There is no such blacklist rule.")) from None


@transaction.atomic
def add_rule(*, owner: Member | None, spec: BlacklistRuleSpec) -> BlacklistRule:
    if owner:
        lock_members(owner)
        if owner.blacklist_rules.count() >= MAX_BLACKLIST_RULES:
            raise ValidationError(_("A wall has at most %(limit)d blacklist rules.") % {"limit": MAX_BLACKLIST_RULES})
    return change_rule(rule=BlacklistRule(owner=owner), spec=spec)


@transaction.atomic
def change_rule(*, rule: BlacklistRule, spec: BlacklistRuleSpec) -> BlacklistRule:
    check_rule(spec, owner=rule.owner)
    if rule.pk:
        if spec == rule.spec:
            return rule
        _release(rule)
    rule.definition, rule.spec = spec.as_json(), spec
    rule.on_conduct, rule.changed_at = bool(spec.conduct), timezone.now()
    rule.save()
    return rule


@transaction.atomic
def delete_rule(*, rule: BlacklistRule) -> None:
    """Bans for conduct run their course. Those that held while the author matched the rule end now."""
    _release(rule)
    rule.delete()


@transaction.atomic
def replace_rules(*, owner: Member, specs: Iterable[BlacklistRuleSpec]) -> None:
    """Make these the wall's rules, all or none. A rule that is there already is left as it is."""
    wanted = list(specs)
    for rule in owner.blacklist_rules.all():
        if rule.spec in wanted:
            wanted.remove(rule.spec)
        else:
            delete_rule(rule=rule)
    for spec in wanted:
        add_rule(owner=owner, spec=spec)


def check_rule(spec: BlacklistRuleSpec, *, owner: Member | None) -> None:
    """Refuse a rule that makes no sense for this owner, or for the site."""
    if spec.creators:
        check_names(spec.creators, owner=owner)
    if owner:
        if spec.abusive_posts:
            raise ValidationError(_("Only the site’s own rules can count abusive posts."))
        return
    if any(part and part.scope == "wall" for part in (spec.blocked_share, spec.times_banned)):
        raise ValidationError(_("A site rule has no wall of its own: it counts across the site."))
    if spec.creators and any(condition.of is None for condition in spec.creators.relationships):
        raise ValidationError(_("A site rule has no owner, so a relationship must say whose it is."))


@transaction.atomic
def install_default_rule() -> None:
    """Once in a site's life, so that a rule which the admins deleted stays deleted."""
    if Progress.objects.get_or_create(pk=1)[1]:
        add_rule(owner=None, spec=DEFAULT_SITE_RULE)


def _release(rule: BlacklistRule) -> None:
    rule.bans.filter(cause=Cause.MATCH).end(Ending.RULE_GONE)
