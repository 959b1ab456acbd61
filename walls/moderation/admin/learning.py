from django import forms
from django.contrib import admin, messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from classifier.service import ModelError
from people.requests import MemberRequest
from plumbing.refusals import Refusal
from walls.moderation.admin.pages import OnePageAdmin, admin_page
from walls.moderation.learning import promotions
from walls.moderation.learning.refits import start_refit
from walls.moderation.models import Correction, Refit


class SwitchForm(forms.Form):
    """The button that was pressed names what it acts on."""

    promote = forms.IntegerField(required=False)
    roll_back = forms.CharField(required=False)
    why = forms.CharField(label=_("Why, for the log"), max_length=500)


@admin.register(Refit)
class LearningAdmin(OnePageAdmin):
    def page(self, request: MemberRequest) -> HttpResponse:
        form = SwitchForm(request.POST if "why" in request.POST else None)
        try:
            if "learn" in request.POST:
                start_refit(admin=request.user)
                return redirect(request.path)
            if form.is_valid():
                _switch(request, **form.cleaned_data)
                messages.success(request, _("Done. Every server follows within seconds, without a restart."))
                return redirect(request.path)
        except (Refusal, ModelError) as refusal:
            messages.error(request, str(refusal))
        *earlier, live = promotions.promoted()
        refits = list(Refit.objects.all()[:10])
        context = {
            "title": _("The classifier"),
            "form": form,
            "live": live,
            "earlier": earlier[-1] if earlier else "",
            "corrections": Correction.objects.count(),
            "refits": refits,
            "is_learning": any(refit.state == Refit.State.WORKING for refit in refits),
            "candidate": next((refit for refit in refits if promotions.can_promote(refit, live)), None),
        }
        return admin_page(self, request, "learning", context)


def _switch(request: MemberRequest, *, promote: int | None, roll_back: str, why: str) -> None:
    if promote is None:
        promotions.roll_back(admin=request.user, live=roll_back, why=why)
    else:
        promotions.promote(admin=request.user, refit_id=promote, why=why)
