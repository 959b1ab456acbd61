import json
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_http_methods

from people.requests import MemberRequest
from plaintext.files import LARGEST_IMPORT
from plumbing.forms import refusals_shown_on
from walls.transfer.document import export_settings
from walls.transfer.forms import SettingsForm
from walls.transfer.importing import import_settings


@require_http_methods(["GET", "POST"])
def index(request: MemberRequest) -> HttpResponse:
    form = SettingsForm(request.POST, request.FILES) if request.method == "POST" else SettingsForm()
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        confirmed = "confirm" in request.POST
        text, skip_strangers = form.cleaned_data["text"], form.cleaned_data["skip_strangers"]
        with refusals_shown_on(form):
            context["preview"] = import_settings(
                owner=request.user, text=text, preview=not confirmed, skip_strangers=skip_strangers
            )
            if confirmed:
                messages.success(request, _("Your wall now has the settings in the file."))
                return redirect("transfer:index")
    return render(request, "transfer/index.html", context)


@require_GET
def download(request: MemberRequest) -> HttpResponse:
    settings = export_settings(owner=request.user)
    content = json.dumps(settings, ensure_ascii=False, indent=2).encode()
    if len(content) > LARGEST_IMPORT:  # Being imported again matters more than being easy to read.
        content = json.dumps(settings, ensure_ascii=False, separators=(",", ":")).encode()
    return HttpResponse(
        content,
        content_type="application/json",
        headers={"Content-Disposition": 'attachment; filename="wall-settings.json"'},
    )
