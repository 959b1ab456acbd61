from datetime import timedelta
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from people.models import RelationshipType
from walls.models import Audience, Wall
from walls.preferences import CHOSEN, Preferences, preferences_of


def valid(form: forms.Form) -> dict[str, Any]:
    """The data of a form that has only buttons and hidden fields, and so no page on which to show an error."""
    if not form.is_valid():
        raise ValidationError(form.errors.as_data())
    return form.cleaned_data


BANS = {"ban:1": timedelta(days=1), "ban:7": timedelta(days=7), "ban": None}


class ReviewForm(forms.Form):
    decision = forms.ChoiceField(choices=[(name, name) for name in ("approve", "reject", *BANS)])
    seen = forms.CharField(required=False)


class RejectAllForm(forms.Form):
    up_to = forms.IntegerField()


class PreferencesForm(forms.Form):
    description = forms.CharField(
        label=_("About this wall"),
        help_text=_("Shown at the top. The filter also reads it, to know what posts here are usually about."),
        max_length=300,
        required=False,
        widget=forms.TextInput(attrs={"dir": "auto"}),
    )
    who_may_post = forms.ChoiceField(label=_("Who can post"), choices=Audience.choices, widget=forms.RadioSelect)
    chosen_to_post = forms.MultipleChoiceField(
        label=_("Chosen to post"), required=False, widget=forms.CheckboxSelectMultiple
    )
    who_may_read = forms.ChoiceField(label=_("Who can read"), choices=Audience.choices, widget=forms.RadioSelect)
    chosen_to_read = forms.MultipleChoiceField(
        label=_("Chosen to read"), required=False, widget=forms.CheckboxSelectMultiple
    )
    digest = forms.BooleanField(
        label=_("E-mail me when posts are waiting"),
        help_text=_("At most once a day. It says how many, never what they say."),
        required=False,
    )
    reveal_words = forms.BooleanField(label=_("Tell authors which filtered word they used"), required=False)
    block_unknown = forms.BooleanField(
        label=_("Block when an author's profile leaves a rule in doubt"),
        help_text=_(
            "If a blocking rule asks about something that the author hides from you, the post is normally held."
        ),
        required=False,
    )
    hold_share = forms.FloatField(
        label=_("Percentage of blocked posts to hold instead"),
        help_text=_(
            "Picked at random, so that nobody can work out your rules by trying. Leave it at 0 to turn this off."
        ),
        min_value=0,
        max_value=100,
    )

    def __init__(self, data: QueryDict | None, *, wall: Wall) -> None:
        initial = preferences_of(wall).model_dump(mode="json")
        initial["hold_share"] = f"{wall.hold_share * 100:g}"
        groups = [(f"group:{group.name}", group.name) for group in wall.owner.own_groups.order_by("name")]
        for name in CHOSEN:
            initial[name] = [*initial[name]["types"], *(f"group:{group}" for group in initial[name]["groups"])]
        super().__init__(data, initial=initial)
        for name in CHOSEN:
            self.fields[name].choices = [*RelationshipType.choices, *groups]  # type: ignore[attr-defined]

    def preferences(self) -> Preferences:
        values = self.cleaned_data | {"hold_share": self.cleaned_data["hold_share"] / 100}
        for name in CHOSEN:
            values[name] = {
                "types": [choice for choice in values[name] if not choice.startswith("group:")],
                "groups": [choice.removeprefix("group:") for choice in values[name] if choice.startswith("group:")],
            }
        return Preferences(**values)
