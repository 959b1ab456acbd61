import pytest
from django import forms

from people.creators.forms import CreatorsField
from tests.people.creators.browserless import submitted

EVERYTHING = {
    "attributes": [
        {"name": "age", "op": "<", "value": 16},
        {"name": "school", "op": "in", "value": ["Hill, Upper", 'The "Old" Hall', "Vale"]},
        {"name": "verified", "op": "=", "value": False},
        {"name": "reputation", "op": "<=", "value": 0.35},
    ],
    "relationships": [
        {"of": "friend", "type": "family", "min_depth": 2, "max_depth": 3, "min_trust": 0.125, "max_trust": 0.9},
        {"max_depth": 1, "absent": True},
    ],
    "members": ["friend", "owner"],
    "groups": ["Book Club"],
}


class WhoForm(forms.Form):
    def __init__(self, owner, data=None, **options):
        super().__init__(data, **options)
        self.fields["who"] = CreatorsField(owner=owner)


@pytest.mark.parametrize("spec", [{}, EVERYTHING])
def test_an_untouched_form_gives_back_the_specification(owner, friend, spec):
    owner.own_groups.create(name="book club")
    form = WhoForm(owner, submitted(WhoForm(owner, initial={"who": spec})))
    assert form.is_valid(), form.errors
    assert form.cleaned_data["who"] == spec


@pytest.mark.parametrize("typed", ["40", "40%", "0.4", "0,4"])
def test_reputation_is_a_percentage_or_a_fraction(owner, typed):
    form = WhoForm(owner, submitted(WhoForm(owner), {"who-attribute-name": "reputation", "who-attribute-value": typed}))
    assert form.is_valid()
    assert form.cleaned_data["who"]["attributes"][0]["value"] == 0.4


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"who-attribute-name": "age", "who-attribute-value": "young"}, "“young” is not a number"),
        ({"who-attribute-name": "verified", "who-attribute-value": "perhaps"}, "“yes” or “no”"),
        ({"who-attribute-value": "Leeds"}, "both a detail and a value"),
        ({"who-relationship-max_depth": "2"}, "Choose the kind"),
        ({"who-relationship-type": "friend", "who-relationship-min_depth": "3"}, "least depth"),
        ({"who-members": "@owner, <b>ghost</b>"}, "no member called “<b>ghost</b>”"),
    ],
)
def test_a_refusal_names_the_cause_and_keeps_what_was_typed(owner, typed, cause):
    form = WhoForm(owner, submitted(WhoForm(owner), typed))
    assert cause in form.errors["who"][0]
    assert {name: submitted(form).getlist(name)[0] for name in typed} == typed
    assert "<b>ghost" not in str(form)
