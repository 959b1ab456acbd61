from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from people.requests import MemberRequest
from walls.forms import PreferencesForm
from walls.preferences import change_preferences


@require_http_methods(["GET", "POST"])
def preferences(request: MemberRequest) -> HttpResponse:
    wall = request.user.wall
    form = PreferencesForm(request.POST if request.method == "POST" else None, wall=wall)
    if form.is_valid():
        change_preferences(wall=wall, changes=form.preferences())
        messages.success(request, _("Your wall's settings are saved."))
        return redirect("walls:settings")
    return render(request, "walls/settings.html", {"form": form, "wall": wall})
