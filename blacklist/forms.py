"""The forms of the owner's pages. The admin uses the same ones for the site."""

from datetime import timedelta
from typing import Any

import pydantic
from django import forms
from django.utils.translation import gettext_lazy as _

from blacklist.bans import LONGEST_REASON
from blacklist.lengths import LengthField
from blacklist.models import Ban, BlacklistRule
from blacklist.rulebook import check_rule
from blacklist.spec import BlacklistRuleSpec
from people.access import members_named
from people.creators.forms import CreatorsField, as_form_error
from people.models import Member
from plumbing.imports import bytes_of

SCOPES = [("wall", _("On my wall")), ("site", _("Across the site"))]
DAY = timedelta(days=1)
CONDITIONS = ("blocked_share", "times_banned", "abusive_posts")


class BanForm(forms.ModelForm[Ban]):
    name = forms.CharField(label=_("Username"), max_length=61, widget=forms.TextInput({"autocapitalize": "none"}))
    duration = LengthField(label=_("For how long"), initial=7 * DAY, or_for_good=True)
    reason = forms.CharField(
        label=_("Note"), help_text=_("Optional. The member never sees it."), max_length=LONGEST_REASON, required=False
    )

    class Meta:
        model = Ban
        fields = ["name", "duration", "reason"]

    def clean_name(self) -> Member:
        return members_named([self.cleaned_data["name"]])[0]


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("A file of usernames"),
        help_text=_("Plain text, or CSV with a “member” column. Up to 5 MB."),
        required=False,
    )
    names = forms.CharField(
        label=_("Or type them"),
        help_text=_("One on each line, or separated by commas."),
        widget=forms.Textarea({"rows": 5, "autocapitalize": "none"}),
        required=False,
        strip=False,
    )
    duration = LengthField(label=_("Ban them for how long"), or_for_good=True)

    def clean(self) -> None:
        if self.cleaned_data.get("file") and self.cleaned_data.get("names", "").strip():
            raise forms.ValidationError(_("Choose a file or type the names, but not both."))

    def the_list(self) -> bytes | str:
        file = self.cleaned_data["file"]
        return bytes_of(file) if file else str(self.cleaned_data["names"])


class RuleForm(forms.ModelForm[BlacklistRule]):
    """Each condition is a tick box, and a field `CONDITION_KEY` for each of its keys. A valid form has `spec`."""

    creators = CreatorsField(label=_("Who"))

    blocked_share = forms.BooleanField(label=_("Many of their posts were blocked"), required=False)
    blocked_share_min = forms.FloatField(label=_("At least this percentage"), min_value=0, max_value=100, initial=50)
    blocked_share_min_attempts = forms.IntegerField(label=_("Of at least this many posts"), min_value=1, initial=3)
    blocked_share_scope = forms.ChoiceField(label=_("Counted"), choices=SCOPES)
    blocked_share_window = LengthField(label=_("In the last"), initial=7 * DAY)

    times_banned = forms.BooleanField(label=_("They have been banned before"), required=False)
    times_banned_min = forms.IntegerField(label=_("At least this many times"), min_value=1, initial=2)
    times_banned_scope = forms.ChoiceField(label=_("Counted"), choices=SCOPES)
    times_banned_window = LengthField(label=_("In the last"), initial=30 * DAY)

    abusive_posts = forms.BooleanField(label=_("They wrote abusive posts"), required=False)
    abusive_posts_min = forms.IntegerField(label=_("At least this many"), min_value=1, initial=20)
    abusive_posts_window = LengthField(label=_("In the last"), initial=DAY)

    duration = LengthField(
        label=_("Ban them for"),
        help_text=_("With no box ticked, the ban lasts for as long as they fit the description instead."),
        initial=3 * DAY,
        or_for_good=True,
    )

    use_required_attribute = False
    spec: BlacklistRuleSpec

    class Meta:
        model = BlacklistRule
        fields: list[str] = []

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        owner = self.instance.owner
        self.fields["creators"] = CreatorsField(owner=owner, label=self.fields["creators"].label)
        for name in list(self.fields):
            if name.startswith("abusive_posts") if owner else name.endswith("_scope"):
                del self.fields[name]
        if self.instance.pk:
            self.initial.update(_as_initial(self.instance.spec))

    @property
    def conditions(self) -> list[tuple[forms.BoundField, list[forms.BoundField]]]:
        """Each tick box with its fields."""
        return [(self[name], [self[key] for key in self._keys(name)]) for name in CONDITIONS if name in self.fields]

    def clean(self) -> None:
        ticked = [name for name in CONDITIONS if self.cleaned_data.get(name)]
        for name in set(CONDITIONS) - set(ticked):
            for key in self._keys(name):
                self.errors.pop(key, None)
        if self.errors:
            return
        written = {name: self._condition(name) for name in ticked}
        if ticked:
            written["duration"] = self.cleaned_data["duration"]
        if self.cleaned_data["creators"]:
            written["creators"] = self.cleaned_data["creators"]
        try:
            self.spec = BlacklistRuleSpec.model_validate(written)
        except pydantic.ValidationError as error:
            raise as_form_error(error) from None
        check_rule(self.spec, owner=self.instance.owner)

    def _keys(self, condition: str) -> list[str]:
        return [name for name in self.fields if name.startswith(f"{condition}_")]

    def _condition(self, name: str) -> dict[str, Any]:
        written = {key.removeprefix(f"{name}_"): self.cleaned_data[key] for key in self._keys(name)}
        if name == "blocked_share":
            written["min"] = round(written["min"] / 100, 12)
        if name != "abusive_posts":
            written.setdefault("scope", "site")
        return written


def _as_initial(spec: BlacklistRuleSpec) -> dict[str, Any]:
    initial: dict[str, Any] = {"creators": spec.creators.as_json() if spec.creators else {}}
    for name in CONDITIONS:
        if condition := getattr(spec, name):
            initial |= {name: True, "duration": spec.duration} | {f"{name}_{key}": value for key, value in condition}
    if spec.blocked_share:
        initial["blocked_share_min"] = f"{spec.blocked_share.min * 100:.12g}"
    return initial
