from django import forms
from django.contrib import admin, messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from people.access import members_named
from people.models import Member
from people.requests import MemberRequest
from walls.moderation.admin.pages import OnePageAdmin, admin_page
from walls.moderation.models import Moderator
from walls.moderation.moderators import appoint, moderators, relieve


class AppointmentForm(forms.Form):
    member = forms.CharField(label=_("Username"), max_length=100)
    why = forms.CharField(label=_("Why, for the log"), max_length=500)

    def clean_member(self) -> Member:
        return members_named([self.cleaned_data["member"]])[0]


@admin.register(Moderator)
class ModeratorAdmin(OnePageAdmin):
    def page(self, request: MemberRequest) -> HttpResponse:
        form = AppointmentForm(request.POST or None)
        if form.is_valid():
            if "relieve" in request.POST:
                relieve(admin=request.user, **form.cleaned_data)
                message = _("%(name)s is no longer a moderator.")
            else:
                appoint(admin=request.user, **form.cleaned_data)
                message = _("%(name)s is now a moderator.")
            messages.success(request, message % {"name": form.cleaned_data["member"].username})
            return redirect(request.path)
        context = {"title": _("Moderators"), "form": form, "moderators": moderators()}
        return admin_page(self, request, "moderators", context)
