from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from plumbing.imports import text_of


class SettingsForm(forms.Form):
    """Once a file is read its text travels with the form, so it need not be chosen again."""

    file = forms.FileField(
        label=_("A settings file"), required=False, widget=forms.FileInput({"accept": ".json", "class": "grow"})
    )
    text = forms.CharField(required=False, strip=False, widget=forms.HiddenInput)
    skip_strangers = forms.BooleanField(
        label=_("Leave out people who are not members here"),
        help_text=_("For a file from another site, or one that names someone who has left."),
        required=False,
    )

    def clean_file(self) -> None:
        if upload := self.cleaned_data["file"]:
            self.data = {**dict(self.data.items()), "text": text_of(upload)}
        elif not self.data.get("text"):
            raise ValidationError(_("Choose a file."))
