from typing import Any

from django import forms
from django.forms import BoundField
from django.utils.translation import gettext_lazy as _

from people.access import members_named
from people.attributes import FIELDS, audience_of
from people.dates import time_zones
from people.models import Member, RelationshipType, Visibility
from people.profiles import EDITABLE


class DayInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class ProfileForm(forms.Form):
    def __init__(self, data: Any, *, member: Member) -> None:
        super().__init__(data, initial={field: getattr(member, field) for field in EDITABLE})
        self.fields.update(forms.fields_for_model(Member, EDITABLE, widgets={"born": DayInput}))
        self.fields["born"].help_text = _("Others see your age at most, never the date.")
        self.fields["time_zone"].widget = forms.Select(
            choices=[(zone, zone.replace("_", " ")) for zone in time_zones()]
        )
        for name, field in FIELDS.items():
            self.fields[f"{name}_audience"] = forms.ChoiceField(
                label=_("%(attribute)s: who can see it") % {"attribute": self.fields[field].label},
                choices=Visibility.choices,
                initial=audience_of(member, name),
            )

    def attribute_rows(self) -> list[tuple[BoundField, BoundField]]:
        return [(self[field], self[f"{name}_audience"]) for name, field in FIELDS.items()]

    def details(self) -> dict[str, object]:
        return {field: self.cleaned_data[field] for field in EDITABLE}

    def visibility(self) -> dict[str, str]:
        return {name: self.cleaned_data[f"{name}_audience"] for name in FIELDS}


class RelationshipForm(forms.Form):
    type = forms.ChoiceField(choices=RelationshipType.choices)
    percent = forms.IntegerField(min_value=0, max_value=100, required=False)

    def trust(self) -> float | None:
        percent: int | None = self.cleaned_data["percent"]
        return None if percent is None else percent / 100


class MembersForm(forms.Form):
    members = forms.CharField(
        label=_("Members"), max_length=5000, help_text=_("Usernames, with commas or spaces between them.")
    )

    def clean_members(self) -> list[Member]:
        return members_named(self.cleaned_data["members"].replace(",", " ").replace(";", " ").split())


class GroupForm(MembersForm):
    name = forms.CharField(label=_("Name of the group"), max_length=60)
    field_order = ["name", "members"]

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.fields["members"].required = False


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What will use it?"), max_length=60)
