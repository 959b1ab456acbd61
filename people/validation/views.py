from collections.abc import Callable

from django.contrib import messages
from django.forms import Form
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from people.requests import MemberRequest
from people.validation import history, phones, photos
from people.validation.forms import CodeForm, HistoryForm, PhoneForm, PhotoForm
from people.validation.progress import progress_of
from plumbing.forms import refusals_shown_on

FORMS = {"phone_form": PhoneForm, "code_form": CodeForm, "photo_form": PhotoForm, "history_form": HistoryForm}


def overview(request: MemberRequest, **refused: Form) -> HttpResponse:
    context = {"progress": progress_of(request.user), "history": request.user.history.order_by("-started")}
    return render(
        request, "validation/overview.html", context | {name: form() for name, form in FORMS.items()} | refused
    )


@require_POST
def send_code(request: MemberRequest) -> HttpResponse:
    return _submit(request, "phone_form", phones.send_code, _("We have sent you a code. It lasts for ten minutes."))


@require_POST
def confirm_code(request: MemberRequest) -> HttpResponse:
    return _submit(request, "code_form", phones.confirm_code, _("Your number is confirmed."))


@require_POST
def remove_phone(request: MemberRequest) -> HttpResponse:
    phones.remove_phone(member=request.user)
    return _done(request, _("Your number is removed."))


@require_POST
def submit_photo(request: MemberRequest) -> HttpResponse:
    return _submit(request, "photo_form", photos.submit_photo, _("A moderator will look at your photo."))


@require_POST
def withdraw_photo(request: MemberRequest) -> HttpResponse:
    photos.withdraw_photo(member=request.user)
    return _done(request, _("Your photo is deleted."))


@require_POST
def add_entry(request: MemberRequest) -> HttpResponse:
    return _submit(request, "history_form", history.add_entry, _("It is added to your history."))


@require_POST
def remove_entry(request: MemberRequest, entry_id: int) -> HttpResponse:
    history.remove_entry(member=request.user, entry_id=entry_id)
    return _done(request, _("It is removed from your history."))


def _submit(request: MemberRequest, form_name: str, service: Callable[..., object], news: str) -> HttpResponse:
    form = FORMS[form_name](request.POST, request.FILES)
    if form.is_valid():
        with refusals_shown_on(form):
            service(member=request.user, **form.cleaned_data)
            return _done(request, news)
    messages.error(request, _("That was not saved. The reason is shown below."))
    return overview(request, **{form_name: form})


def _done(request: MemberRequest, news: str) -> HttpResponse:
    messages.success(request, news)
    return redirect("validation:overview")
