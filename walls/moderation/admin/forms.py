from datetime import timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from blacklist.bans import LONGEST_REASON
from classifier.classes import CLASSES
from walls.moderation.acting import FLAG_ACTIONS, Ruling
from walls.moderation.models import Action

BAN_LENGTHS = [("1", _("A day")), ("7", _("A week")), ("30", _("30 days")), ("0", _("For good"))]

# The everyday rulings take one tap. The others need the moderator's own words.
USUAL_REASONS = {
    Action.DISMISS: _("No reason to change anything."),
    Action.REMOVE: _("It is spam or abuse."),
    Action.CORRECT: _("These labels describe it better."),
}


class RulingForm(forms.Form):
    """One ruling, for one flag or for many."""

    ruling = forms.TypedChoiceField(choices=[(action.value, action.label) for action in FLAG_ACTIONS], coerce=Action)
    why = forms.CharField(
        label=_("Why, for the log"),
        help_text=_("You can leave it empty to dismiss, to correct labels, or to remove spam or abuse."),
        required=False,
        max_length=LONGEST_REASON,
    )
    harmful = forms.BooleanField(
        label=_("If removed, it is spam or abuse"),
        help_text=_("Copies are then flagged on every wall, and the author is listed as malicious."),
        required=False,
        initial=True,
    )
    days = forms.TypedChoiceField(label=_("Ban for"), choices=BAN_LENGTHS, coerce=int, initial="7", required=False)
    classes = forms.MultipleChoiceField(
        label=_("The post is"),
        help_text=_("Tick none if it is neutral. The classifier learns from this."),
        choices=[(name, name) for name in CLASSES],
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        action = data.get("ruling")
        if action and data.get("why") == "":
            if action in USUAL_REASONS and (action != Action.REMOVE or data["harmful"]):
                data["why"] = str(USUAL_REASONS[action])
            else:
                self.add_error("why", _("Say why, for the log."))
        if action == Action.BAN and data.get("days") == "":
            self.add_error("days", _("Say for how long."))
        return data

    def as_ruling(self) -> Ruling:
        data = self.cleaned_data
        ban_for = timedelta(days=data["days"]) if data["days"] else None
        return Ruling(
            action=data["ruling"], why=data["why"], harmful=data["harmful"], ban_for=ban_for, classes=data["classes"]
        )
