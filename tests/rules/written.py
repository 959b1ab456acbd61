"""Rules for tests, written as the API takes them."""

from rules.editing import add_rule
from rules.models import Rule
from rules.spec import RuleSpec


def at_least(name, least, tolerance=0.0):
    return {"class": name, "min": least, "tolerance": tolerance}


def give_rule(owner, action="block", content=None, **more):
    """An owner of None gives the rule to the site."""
    spec = RuleSpec.model_validate({"action": action, "content": content, **more})
    return add_rule(owner=owner, spec=spec) if owner else Rule.objects.create(**Rule.columns(spec))
