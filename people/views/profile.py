from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from people.forms import ProfileForm
from people.profiles import update_profile
from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on


def edit(request: MemberRequest) -> HttpResponse:
    form = ProfileForm(request.POST or None, member=request.user)
    if form.is_valid():
        with refusals_shown_on(form):
            update_profile(member=request.user, details=form.details(), visibility=form.visibility())
            messages.success(request, _("Your profile is saved."))
            return redirect("people:edit-profile")
    notes = request.user.validation_notes.filter(accepted_at=None)
    return render(request, "people/edit_profile.html", {"form": form, "notes": notes})
