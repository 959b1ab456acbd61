import re

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from people.access import members_named
from plumbing.imports import text_of
from rules.words.formats import Format
from rules.words.models import LONGEST_CATEGORY, WordAction
from rules.words.spec import MAX_MEMBERS, tidy_word

AS_TYPED = {"autocomplete": "off", "autocapitalize": "none", "spellcheck": "false", "dir": "auto"}


class WordField(forms.CharField):
    widget = forms.TextInput(AS_TYPED)

    def clean(self, value: object) -> str:
        try:
            return tidy_word(super().clean(value))
        except ValueError as error:
            raise ValidationError(str(error)) from None


class FilterForm(forms.Form):
    word = WordField(
        label=_("Word or phrase"),
        help_text=_("Whole words only. Add a star to widen it: toad* also catches “toads”, and *toad* “bigtoads”."),
    )
    action = forms.ChoiceField(label=_("When it is found"), choices=WordAction.choices)
    category = forms.CharField(
        label=_("Category (optional)"),
        required=False,
        max_length=LONGEST_CATEGORY,
        widget=forms.TextInput({"list": "categories", "autocomplete": "off"}),
    )
    applies_to = forms.CharField(
        label=_("Only from these members (optional)"),
        help_text=_("Usernames, separated by commas. Leave it empty for everyone."),
        required=False,
        widget=forms.TextInput(AS_TYPED),
    )

    def clean_applies_to(self) -> list[str]:
        names = re.findall(r"[^\s,;]+", self.cleaned_data["applies_to"])
        if len(names) > MAX_MEMBERS:
            raise ValidationError(_("Choose at most %(most)d members.") % {"most": MAX_MEMBERS})
        return [member.username for member in members_named(names)]


class AllowedWordForm(forms.Form):
    word = WordField(label=_("Word or phrase to allow"))


class TrialForm(forms.Form):
    text = forms.CharField(label=_("A text to try"), max_length=5000, widget=forms.TextInput({"dir": "auto"}))


class ImportForm(forms.Form):
    file = forms.FileField(
        label=_("A file"),
        required=False,
        help_text=_("Text, CSV or JSON, up to 5 MB."),
        widget=forms.FileInput({"class": "grow"}),
    )
    text = forms.CharField(
        label=_("Or paste the list"), required=False, strip=False, widget=forms.Textarea({"rows": 6, **AS_TYPED})
    )
    format = forms.TypedChoiceField(
        label=_("Format"),
        required=False,
        choices=[("", _("Work it out for me")), *Format.choices],
        coerce=Format,
        empty_value=None,
    )
    action = forms.ChoiceField(label=_("When a word is found"), choices=WordAction.choices)
    category = forms.CharField(
        label=_("Category (optional)"),
        help_text=_("A category lets you find these words again, or delete them all at once."),
        required=False,
        max_length=LONGEST_CATEGORY,
    )

    def clean_file(self) -> None:
        """The file's text moves into the box, where a bad line can be mended without choosing the file again."""
        if upload := self.cleaned_data["file"]:
            self.data = {**dict(self.data.items()), "text": text_of(upload)}
