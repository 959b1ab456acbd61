"""Moderators' queues of notes and photos, and the admins' list of institutions."""

from base64 import b64encode
from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import F, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.dates import age_on
from people.requests import MemberRequest
from people.validation.forms import ImportForm, InstitutionForm
from people.validation.institutions import add_institutions, preview_import
from people.validation.models import Institution, Note, PhotoCheck
from people.validation.notes import accept_note
from people.validation.photos import decide_photo
from people.validation.tasks import review_noted_profiles
from plumbing.imports import bytes_of
from plumbing.queue import enqueue


class Queue(admin.ModelAdmin[Any]):
    """Rows that members make and moderators decide. Nobody adds one here."""

    list_select_related = ["member"]
    search_fields = ["member__username"]
    ordering = ["pk"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


@admin.register(Note)
class NoteAdmin(Queue):
    list_display = ["member", "text", "created_at", "accepted_at"]
    list_display_links = None
    list_filter = [("accepted_at", admin.EmptyFieldListFilter)]
    ordering = [F("accepted_at").desc(nulls_first=True), "pk"]
    readonly_fields = ["member", "text", "created_at", "accepted_at", "accepted_by"]
    actions = ["accept"]

    def waiting(self, request: HttpRequest) -> int:
        return Note.objects.filter(accepted_at=None).count()

    @admin.action(description=_("Accept as true"), permissions=["change"])
    def accept(self, request: MemberRequest, notes: QuerySet[Note]) -> None:
        accepted = [note for note in notes if accept_note(note=note, moderator=request.user)]
        for note in accepted:
            self.log_change(request, note, "Accepted as true.")
        messages.success(request, _("Notes accepted: %(count)d.") % {"count": len(accepted)})


@admin.register(PhotoCheck)
class PhotoCheckAdmin(Queue):
    list_display = ["member", "submitted_at"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[PhotoCheck]:
        return PhotoCheck.objects.filter(status=PhotoCheck.Status.WAITING).defer("jpeg").order_by("pk")

    def waiting(self, request: HttpRequest) -> int:
        return self.get_queryset(request).count()

    def change_view(self, request: Any, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        check = self.get_object(request, object_id)
        if check is None:
            messages.warning(request, _("This photo has already been decided or withdrawn."))
        elif decision := request.POST.get("decision"):
            confirmed = decision == "confirm"
            decide_photo(check=check, confirmed=confirmed, moderator=request.user)
            self.log_change(request, check, "Confirmed." if confirmed else "Rejected.")
            messages.success(request, _("Your decision is saved, and the photo is deleted."))
        else:
            context = {
                "check": check,
                "jpeg": b64encode(check.jpeg).decode(),
                "age": age_on(timezone.localdate(), born=check.born) if check.born else None,
            }
            return _page(self, request, "validation/admin_photo.html", _("Check a photo"), context)
        return redirect("admin:validation_photocheck_changelist")


@admin.register(Institution)
class InstitutionAdmin(admin.ModelAdmin[Institution]):
    form = InstitutionForm
    list_display = ["name", "kind"]
    list_filter = ["kind"]
    search_fields = ["name"]
    ordering = ["name"]
    change_list_template = "validation/admin_institutions.html"

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.import_view)
        return [path("import/", view, name="validation_institution_import"), *super().get_urls()]

    def save_model(self, request: HttpRequest, institution: Institution, form: Any, change: bool) -> None:
        institution.save()
        enqueue(review_noted_profiles)

    def import_view(self, request: HttpRequest) -> HttpResponse:
        """Shows what a file would add. The rows wait in the session until the admin agrees."""
        if not self.has_add_permission(request):
            raise PermissionDenied
        if "confirm" in request.POST:
            rows = request.session.pop("institutions_to_import", [])
            add_institutions(Institution(name=name, kind=kind, key=key) for name, kind, key in rows)
            enqueue(review_noted_profiles)
            messages.success(request, _("Added to the list: %(count)d.") % {"count": len(rows)})
            return redirect("admin:validation_institution_changelist")
        form, preview = ImportForm(request.POST or None, request.FILES or None), None
        if form.is_valid():
            preview = preview_import(bytes_of(form.cleaned_data["file"]), kind=form.cleaned_data["kind"])
            rows = [] if preview.errors else [(row.name, row.kind, row.key) for row in preview.new]
            request.session["institutions_to_import"] = rows
        context = {"form": form, "preview": preview}
        return _page(self, request, "validation/admin_import.html", _("Import schools and employers"), context)


def _page(
    model_admin: admin.ModelAdmin[Any], request: HttpRequest, template: str, title: object, context: dict[str, Any]
) -> HttpResponse:
    return render(request, template, {**model_admin.admin_site.each_context(request), "title": title, **context})
