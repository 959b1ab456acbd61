"""A member's account as a whole: taking all their data away, and leaving."""

import json
import shutil
import zipfile
from datetime import timedelta
from importlib import import_module
from tempfile import TemporaryFile
from typing import IO, Any

from django import forms
from django.apps import apps
from django.contrib import auth, messages
from django.core.exceptions import ValidationError
from django.core.files.storage import default_storage
from django.core.serializers.json import DjangoJSONEncoder
from django.db import transaction
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.module_loading import module_has_submodule
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST
from ninja import Router, Status

from people.models import Member
from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on
from plumbing.limits import spend
from plumbing.refusals import Conflict
from plumbing.schemas import Body
from walls.export import export_files


def export_account(*, member: Member) -> IO[bytes]:
    """A temporary zip file, with data.json and the member's pictures under the names that data.json gives them."""
    spend("export", by=member.pk, limit=5, per=timedelta(hours=1))
    file = TemporaryFile()  # noqa: SIM115 - The response closes it.
    with zipfile.ZipFile(file, "w") as archive:
        written = json.dumps(_data(member), cls=DjangoJSONEncoder, ensure_ascii=False, indent=2)
        archive.writestr("data.json", written, zipfile.ZIP_DEFLATED)
        for name in export_files(member):
            if default_storage.exists(name):
                with default_storage.open(name) as stored, archive.open(name, "w") as packed:
                    shutil.copyfileobj(stored, packed)
    file.seek(0)
    return file


def delete_account(*, member: Member, password: str) -> None:
    """Delete the member, their wall, all that they wrote and their files. With no password, the username confirms."""
    spend("delete account", by=member.pk, limit=5, per=timedelta(minutes=15))
    if not member.has_usable_password():
        if password != member.username:
            raise ValidationError(_("Your account has no password, so confirm with your username instead."))
    elif not member.check_password(password):
        raise ValidationError(_("That is not your password."))
    with transaction.atomic():
        admins = Member.objects.filter(is_superuser=True, is_active=True)
        if member.is_superuser and list(admins.select_for_update().order_by("pk")) == [member]:
            raise Conflict(_("You are the site's only admin. Make somebody else an admin first."))
        Member.objects.filter(pk=member.pk).delete()


def _data(member: Member) -> dict[str, Any]:
    """An app takes part by having an `export.export_data`."""
    exporting = [app for app in apps.get_app_configs() if module_has_submodule(app.module, "export")]
    return {app.label: import_module(f"{app.name}.export").export_data(member) for app in exporting}


def _as_download(member: Member) -> FileResponse:
    archive, name = export_account(member=member), f"filtered-wall-{member.username}.zip"
    return FileResponse(archive, as_attachment=True, filename=name, headers={"Cache-Control": "no-store"})


class LeavingForm(forms.Form):
    password = forms.CharField(
        label=_("Your password"), strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )


def account(request: MemberRequest) -> HttpResponse:
    return render(request, "member_account/account.html")


@require_POST
def download(request: MemberRequest) -> FileResponse:
    return _as_download(request.user)


@sensitive_post_parameters()
def leave(request: MemberRequest) -> HttpResponse:
    form = LeavingForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_shown_on(form):
            delete_account(member=request.user, password=form.cleaned_data["password"])
            auth.logout(request)
            messages.success(request, _("Your account and everything in it have been deleted."))
            return redirect("account_login")
    return render(request, "member_account/leave.html", {"form": form})


urlpatterns = [
    path("settings/account", account, name="account"),
    path("settings/account/export", download, name="account-export"),
    path("settings/account/delete", leave, name="account-delete"),
]

router = Router(tags=["account"])


class Leaving(Body):
    password: str


@router.get("/me/export", openapi_extra={"responses": {200: {"content": {"application/zip": {}}}}})
def export_my_data(request: MemberRequest) -> FileResponse:
    """A zip file of everything that the site keeps about you."""
    return _as_download(request.user)


@router.delete("/me", response={204: None})
def delete_my_account(request: MemberRequest, body: Leaving) -> Status[None]:
    """Delete your account for good. If it has no password, give your username instead."""
    delete_account(member=request.user, password=body.password)
    return Status(204, None)
