"""A form field for a length of time: a number and a unit."""

from datetime import timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from plumbing.durations import LONGEST

FOR_GOOD = "good"
UNITS = {"days": _("days"), "hours": _("hours"), "minutes": _("minutes")}


class LengthWidget(forms.MultiWidget):
    template_name = "blacklist/length_widget.html"

    def decompress(self, value: timedelta | None) -> list[Any]:
        if value is None:
            return [None, FOR_GOOD]
        unit = next((unit for unit in UNITS if not value % timedelta(**{unit: 1})), "minutes")
        return [max(1, round(value / timedelta(**{unit: 1}))), unit]


class LengthField(forms.MultiValueField):
    """Its value is a timedelta. With `or_for_good` it may be None."""

    def __init__(self, *, or_for_good: bool = False, **options: Any) -> None:
        units = UNITS | {FOR_GOOD: _("for good")} if or_for_good else UNITS
        number = forms.IntegerField(min_value=1, max_value=10**8, required=False)
        unit = forms.ChoiceField(choices=list(units.items()))
        number.widget.attrs["aria-label"], unit.widget.attrs["aria-label"] = _("How many"), _("Unit of time")
        widget = LengthWidget({"number": number.widget, "unit": unit.widget})
        super().__init__([number, unit], widget=widget, required=False, require_all_fields=False, **options)

    def compress(self, parts: list[Any]) -> timedelta | None:
        number, unit = parts or (None, None)
        if unit == FOR_GOOD:
            return None
        if number is None:
            raise forms.ValidationError(_("Say how long."))
        if (length := timedelta(**{str(unit): number})) > LONGEST:
            raise forms.ValidationError(_("That is more than 100 years."))
        return length
