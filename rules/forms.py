"""The rule builder, for an owner's pages and for Django admin.

The content tree is sent flat, in the order of the page: a `kind` for each condition, and for a group its own kind, its
parts and then "end". Each condition that is not a group also sends one of every input in `NEW_LEAF`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pydantic
from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from people.creators.forms import (
    CreatorsField,
    Row,
    as_form_error,
    from_slider,
    rows_in,
    to_slider,
    values_in,
)
from people.models import Member
from plaintext.marks import links
from rules.content import MAX_NESTING, MEASURES, All, AnyOf, Has, InClass, LinksTo, Node, Not, Tagged, parse_tree
from rules.models import Rule
from rules.sentences import LOOKS
from rules.spec import Action, RuleSpec

NEW_LEAF = {"negated": "", "min": "70", "tolerance": "0", "text": ""}
GROUPS = {
    "all": gettext_lazy("all of these"),
    "any": gettext_lazy("any of these"),
    "not-any": gettext_lazy("none of these"),
    "not-all": gettext_lazy("not all of these"),
}
FEATURES = {
    "image": gettext_lazy("have an image"),
    "link": gettext_lazy("have a link"),
    "domain": gettext_lazy("link to a site"),
    "tag": gettext_lazy("carry a tag"),
}
ACTIONS = {
    Action.NOTIFY: gettext_lazy("Hold it for the owner to review"),
    Action.BLOCK: gettext_lazy("Block it"),
    Action.PUBLISH: gettext_lazy("Publish it, as an exception to the other rules"),
    Action.FLAG: gettext_lazy("Flag it for the moderators"),
}


@dataclass
class TypedGroup:
    """A group of conditions exactly as typed, so that a refused form loses nothing."""

    kind: str = "all"
    parts: list["TypedGroup | Row"] = field(default_factory=list)


class ContentWidget(forms.Widget):
    template_name = "rules/_content.html"
    use_fieldset = True

    class Media:
        css = {"all": ["creators/conditions.css", "rules/rules.css"]}
        js = ["creators/conditions.js"]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> TypedGroup:
        kinds = iter(values_in(data, f"{name}-kind"))
        return _read_group(next(kinds, "all"), kinds, iter(rows_in(data, name, NEW_LEAF)), depth=0)

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        typed = value if isinstance(value, TypedGroup) else _as_typed(parse_tree(value)) if value else TypedGroup()
        return {
            "name": name,
            "root": typed if isinstance(typed, TypedGroup) else TypedGroup(parts=[typed]),
            "new_leaf": NEW_LEAF,
            "new_group": TypedGroup("any"),
            "groups": GROUPS.items(),
            "looks": LOOKS.items(),
            "features": FEATURES.items(),
        }


class ContentField(forms.Field):
    """Its value is a rule's content as JSON, or None for any post."""

    widget = ContentWidget

    def to_python(self, value: Any) -> dict[str, Any] | None:
        written = _as_written(value)
        try:
            return parse_tree(written).as_json() if written else None
        except pydantic.ValidationError as error:
            raise as_form_error(error) from None


class RuleForm(forms.ModelForm[Rule]):
    """Without an `owner`, it is for a site rule."""

    content = ContentField(label=gettext_lazy("Which posts"), required=False)
    creators = CreatorsField()
    action = forms.ChoiceField(label=gettext_lazy("What happens"), widget=forms.RadioSelect, initial=Action.NOTIFY)
    expires_at = forms.DateTimeField(
        label=gettext_lazy("Expires"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
        help_text=gettext_lazy("Leave it empty to keep the rule for good."),
    )

    class Meta:
        model = Rule
        fields = ["content", "creators", "action", "name", "expires_at", "paused"]

    def __init__(self, *args: Any, owner: Member | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["creators"] = CreatorsField(owner=owner)
        actions = ACTIONS | {Action.NOTIFY: _("Hold it for me to review")} if owner else ACTIONS
        offered = [(action, label) for action, label in actions.items() if not (owner and action == Action.FLAG)]
        self.fields["action"].choices = offered  # type: ignore[attr-defined]

    def clean(self) -> None:
        if not self.errors:
            try:
                self.spec = RuleSpec.model_validate(self.cleaned_data)
            except pydantic.ValidationError as error:
                raise as_form_error(error) from None

    @property
    def faults(self) -> str:
        return " ".join(str(message) for messages in self.errors.values() for message in messages)


def _read_group(kind: str, kinds: Iterator[str], leaves: Iterator[Row], *, depth: int) -> TypedGroup:
    """Groups far past the nesting limit are left unopened, so that no request can exhaust the stack."""
    group = TypedGroup(kind)
    for kind in kinds:
        if kind == "end":
            break
        if kind in GROUPS and depth < 2 * MAX_NESTING:
            group.parts.append(_read_group(kind, kinds, leaves, depth=depth + 1))
        else:
            group.parts.append({"kind": kind, **next(leaves, NEW_LEAF)})
    group.parts = [part for part in group.parts if (part.parts if isinstance(part, TypedGroup) else part["kind"])]
    return group


def _as_written(typed: TypedGroup | Row) -> dict[str, Any] | None:
    written: dict[str, Any] | None
    if isinstance(typed, TypedGroup):
        if not (parts := [_as_written(part) for part in typed.parts]):
            return None
        written = parts[0] if len(parts) == 1 else {typed.kind.removeprefix("not-"): parts}
        return {"not": written} if typed.kind.startswith("not-") else written
    written = _leaf(typed)
    return {"not": written} if typed["negated"] else written


def _leaf(typed: Row) -> dict[str, Any]:
    kind, text = typed["kind"], typed["text"].strip()
    if kind == "non_neutral":
        return {"class": kind, "min": 1}
    if kind in MEASURES:
        tolerance = {"tolerance": margin} if (margin := from_slider(typed["tolerance"])) else {}
        return {"class": kind, "min": from_slider(typed["min"]), **tolerance}
    if kind == "tag":
        return {"tag": text.removeprefix("#")}
    if kind == "domain":  # People paste whole links.
        pasted = links(text) if "/" in text else []
        return {"domain": pasted[0].domain.removeprefix("www.") if len(pasted) == 1 else text}
    if kind in FEATURES:
        return {"has": kind}
    raise forms.ValidationError(_("Conditions can be nested at most %(most)d deep.") % {"most": MAX_NESTING})


def _as_typed(node: Node, negated: bool = False) -> TypedGroup | Row:
    leaf = NEW_LEAF | {"negated": "on" if negated else ""}
    match node:
        case Not(part=part):
            return _as_typed(part, not negated)
        case All(all=[part]) | AnyOf(any=[part]):
            return _as_typed(part, negated)
        case All(all=parts) | AnyOf(any=parts):
            kind = ("not-" if negated else "") + ("all" if isinstance(node, All) else "any")
            return TypedGroup(kind, [_as_typed(part) for part in parts])
        case InClass():
            return leaf | {"kind": node.name, "min": to_slider(node.min), "tolerance": to_slider(node.tolerance)}
        case Has():
            return leaf | {"kind": node.has}
        case Tagged():
            return leaf | {"kind": "tag", "text": node.tag}
        case LinksTo():
            return leaf | {"kind": "domain", "text": node.domain}
