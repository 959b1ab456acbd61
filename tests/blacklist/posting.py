"""The blacklist's two steps of the pipeline, with the verdict given instead of worked out."""

from datetime import date
from itertools import count

from django.db import transaction
from django.utils import timezone

from blacklist.bans import active_ban
from blacklist.conduct import record_attempt
from blacklist.rulebook import add_rule
from blacklist.spec import BlacklistRuleSpec
from people.creators.matching import Creator
from people.models import Member
from tests.cast import new_member

UNDER_16 = {"attributes": [{"name": "age", "op": "<", "value": 16}]}
KEYS = count(1)


def post(author, owner, outcome="published", *, times=1, abusive=False):
    """Returns the last post's key, or None where a ban stopped it."""
    for _ in range(times):
        creator = _creator(author, owner)
        key = None if active_ban(creator) else next(KEYS)
        if key:
            with transaction.atomic():
                record_attempt(key=key, creator=creator, outcome=outcome, abusive=abusive)
    return key


def ban_on(author, owner):
    return active_ban(_creator(author, owner))


def give_rule(owner, **written):
    return add_rule(owner=owner, spec=BlacklistRuleSpec.model_validate(written))


def share(min=0.5, scope="wall", min_attempts=1, window="P7D"):
    return {"min": min, "scope": scope, "window": window, "min_attempts": min_attempts}


def aged(years, *, name="teen", shown_to="everyone"):
    return new_member(name, born=date(timezone.now().year - years, 1, 1), visibility={"age": shown_to})


def others(how_many):
    return [new_member(f"other{number}") for number in range(how_many)]


def _creator(author, owner):
    return Creator(author=Member.objects.get(pk=author.pk), owner=owner)
