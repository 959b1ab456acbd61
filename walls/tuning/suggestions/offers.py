"""Suggestions are worked out when they are asked for, so none is ever out of date."""

from django.db import transaction
from django.utils.translation import gettext as _

from blacklist import rulebook
from blacklist.spec import BlacklistRuleSpec
from people.locks import lock_members
from people.models import Member
from plumbing.refusals import Conflict
from rules import editing
from rules.spec import RuleSpec
from walls.tuning.suggestions.bans import from_bans
from walls.tuning.suggestions.reviews import from_reviews
from walls.tuning.suggestions.suggestion import Suggestion


def suggestions_for(owner: Member) -> list[Suggestion]:
    dismissed = set(owner.dismissals.values_list("subject", flat=True))
    found = [*from_reviews(owner), *from_bans(owner)]
    return [suggestion for suggestion in found if suggestion.subject not in dismissed]


def accept_suggestion(*, owner: Member, id: str) -> Suggestion:
    seen = _rule_ids(owner)
    suggestion = _still_offered(owner, id)
    with transaction.atomic():
        lock_members(owner)
        if _rule_ids(owner) != seen:  # A double click, whose twin has just added the rule.
            raise _gone()
        if isinstance(suggestion.rule, BlacklistRuleSpec):
            rulebook.add_rule(owner=owner, spec=suggestion.rule)
        elif suggestion.replaces and suggestion.replaces.id:
            rule = editing.own_rule(owner=owner, id=suggestion.replaces.id)
            editing.edit_rule(rule=rule, spec=rule.spec.changed(content=suggestion.rule.content))
        else:
            editing.add_rule(owner=owner, spec=RuleSpec(**dict(suggestion.rule)))
    return suggestion


def dismiss_suggestion(*, owner: Member, id: str) -> None:
    owner.dismissals.get_or_create(subject=_still_offered(owner, id).subject)


def _still_offered(owner: Member, id: str) -> Suggestion:
    for suggestion in suggestions_for(owner):
        if suggestion.id == id:
            return suggestion
    raise _gone()


def _rule_ids(owner: Member) -> tuple[set[int], set[int]]:
    return set(owner.rules.values_list("pk", flat=True)), set(owner.blacklist_rules.values_list("pk", flat=True))


def _gone() -> Conflict:
    return Conflict(_("That suggestion no longer applies."))
