from django import forms
from django.utils.translation import gettext_lazy as _

from people.forms import DayInput
from people.validation.models import HistoryEntry, Institution
from people.validation.spelling import name_key


class PhoneForm(forms.Form):
    number = forms.CharField(
        label=_("Mobile number"),
        max_length=40,
        help_text=_("With the country code, such as +44. Other members never see it."),
        widget=forms.TelInput({"autocomplete": "tel"}),
    )


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code"),
        max_length=20,
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )


class PhotoForm(forms.Form):
    photo = forms.FileField(label=_("Photo"), widget=forms.FileInput({"accept": "image/*", "capture": "user"}))


class HistoryForm(forms.Form):
    kind = forms.ChoiceField(label=_("Kind"), choices=HistoryEntry.Kind.choices)
    institution = forms.CharField(label=_("School, university or employer"), max_length=100)
    started = forms.DateField(label=_("Started"), widget=DayInput)
    ended = forms.DateField(
        label=_("Ended"), widget=DayInput, required=False, help_text=_("Leave it empty if you are still there.")
    )


class InstitutionForm(forms.ModelForm[Institution]):
    class Meta:
        model = Institution
        fields = ["name", "kind"]

    def clean(self) -> None:
        self.instance.key = name_key(self.cleaned_data.get("name", ""))
        same = Institution.objects.filter(kind=self.cleaned_data.get("kind", ""), key=self.instance.key)
        if same.exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError(_("That one is already on the list."))


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("A CSV file with the columns “name” and “kind” (school or employer), or one name on each line."),
    )
    kind = forms.ChoiceField(
        label=_("These are"), required=False, choices=[("", _("as the file says")), *Institution.Kind.choices]
    )
