"""A rule as one plain sentence."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from people.creators.sentences import both, describe, either, percent
from rules.content import All, AnyOf, Has, InClass, LinksTo, Node, Not, Tagged
from rules.spec import Action, Definition

TOPICS = {
    "violence": gettext_lazy("Threats and violence"),
    "vulgar": gettext_lazy("Swearing"),
    "offensive": gettext_lazy("Insults"),
    "hate": gettext_lazy("Hate"),
    "sex": gettext_lazy("Sexual remarks"),
    "spam": gettext_lazy("Spam and scams"),
    "political": gettext_lazy("Politics"),
}
LOOKS = {
    "violence": gettext_lazy("violent"),
    "vulgar": gettext_lazy("vulgar"),
    "offensive": gettext_lazy("offensive"),
    "hate": gettext_lazy("hateful"),
    "sex": gettext_lazy("sexual"),
    "spam": gettext_lazy("like spam"),
    "political": gettext_lazy("political"),
    "obscenity": gettext_lazy("obscene"),
    "non_neutral": gettext_lazy("anything but neutral"),
}


def sentence(rule: Definition, *, site: bool = False) -> str:
    """Such as "Hold posts that look violent (50% or more), from anyone who is not my friend."."""
    words = {
        "do": rule.action.label,
        "what": _clause(rule.content, rule.action) if rule.content else "",
        "who": describe(rule.creators, site=site),
    }
    if rule.content is None:
        return _("%(do)s every post from %(who)s.") % words
    if rule.creators.is_everyone:
        return _("%(do)s posts that %(what)s.") % words
    return _("%(do)s posts that %(what)s, from %(who)s.") % words


def _clause(node: Node, action: Action, *, negated: bool = False, nested: bool = False) -> str:
    """A "not" is carried down to the leaves, where English says it best."""
    match node:
        case Not(part=part):
            return _clause(part, action, negated=not negated, nested=nested)
        case All(all=[part]) | AnyOf(any=[part]):
            return _clause(part, action, negated=negated, nested=nested)
        case All(all=parts) | AnyOf(any=parts):
            join = both if isinstance(node, All) != negated else either
            joined = join(_clause(part, action, negated=negated, nested=True) for part in parts)
            return f"({joined})" if nested else joined
        case InClass():
            return _looks(node, action, negated)
        case Has(has="image"):
            return _("have no image") if negated else _("have an image")
        case Has():
            return _("have no link") if negated else _("have a link")
        case Tagged(tag=tag):
            return (_("are not tagged #%s") if negated else _("are tagged #%s")) % tag.removeprefix("#")
        case LinksTo(domain=domain):
            return (_("do not link to %s") if negated else _("link to %s")) % domain


def _looks(leaf: InClass, action: Action, negated: bool) -> str:
    lower = max(leaf.min - leaf.tolerance, 0)
    if leaf.name == "non_neutral" and lower > 0:
        return _("look neutral") if negated else _("do not look neutral")
    words = {"so": LOOKS[leaf.name], "min": percent(leaf.min), "lower": percent(lower)}
    # Only a block rule treats a near miss differently: a publish rule ignores it, and the others act on it.
    if action == Action.BLOCK and leaf.tolerance:
        if negated:
            return _("do not look %(so)s (under %(lower)s; hold up to %(min)s)") % words
        return _("look %(so)s (%(min)s or more; hold from %(lower)s)") % words
    words["bound"] = words["min" if (action == Action.PUBLISH) != negated else "lower"]
    return (_("do not look %(so)s (under %(bound)s)") if negated else _("look %(so)s (%(bound)s or more)")) % words
