from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on
from plumbing.paging import newest_first
from rules.words import filters, lists
from rules.words.checking import try_words
from rules.words.forms import AllowedWordForm, FilterForm, ImportForm, TrialForm
from rules.words.spec import FilterSpec

PAGE_SIZE = 50
PREVIEWED = 100


@require_http_methods(["GET", "POST"])
def word_filters(request: MemberRequest) -> HttpResponse:
    form = FilterForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_shown_on(form):
            saved = filters.add_filter(owner=request.user, spec=FilterSpec(**form.cleaned_data))
            messages.success(request, _("Saved the filter for “%(word)s”.") % {"word": saved.word})
            return redirect("words:list")
    return render(request, "words/list.html", {"form": form, **_listing(request)})


def _listing(request: MemberRequest) -> dict[str, Any]:
    search, category = request.GET.get("search", "")[:100], request.GET.get("category") or None
    counts = request.user.word_filters.values_list("category").annotate(Count("pk")).order_by("category")
    return {
        "page": newest_first(
            request, filters.filters_of(request.user, search=search, category=category), size=PAGE_SIZE
        ),
        "search": search,
        "category": category,
        "categories": {name: count for name, count in counts if name},
        "total": sum(count for _name, count in counts),
    }


@require_POST
def delete_filter(request: MemberRequest, id: int) -> HttpResponse:
    filters.delete_filter(owner=request.user, id=id)
    messages.success(request, _("Deleted the word filter."))
    return redirect(reverse("words:list", query=request.GET))


@require_POST
def delete_category(request: MemberRequest) -> HttpResponse:
    if not (category := request.GET.get("category")):
        raise ValidationError(_("Choose a category to delete."))
    count = filters.delete_category(owner=request.user, category=category)
    messages.success(request, ngettext("Deleted %d word filter.", "Deleted %d word filters.", count) % count)
    return redirect("words:list")


@require_http_methods(["GET", "POST"])
def allowed_words(request: MemberRequest) -> HttpResponse:
    form = AllowedWordForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusals_shown_on(form):
            allowed = filters.allow_word(owner=request.user, word=form.cleaned_data["word"])
            messages.success(request, _("“%(word)s” is allowed.") % {"word": allowed.word})
            return redirect("words:allowed")
    page = newest_first(request, request.user.allowed_words.all(), size=PAGE_SIZE)
    return render(request, "words/allowed.html", {"form": form, "page": page})


@require_POST
def delete_allowed_word(request: MemberRequest, id: int) -> HttpResponse:
    filters.delete_allowed_word(owner=request.user, id=id)
    messages.success(request, _("Deleted the allowed word."))
    return redirect("words:allowed")


@require_http_methods(["GET", "POST"])
def trial(request: MemberRequest) -> HttpResponse:
    form = TrialForm(request.POST if request.method == "POST" else None)
    check = try_words(form.cleaned_data["text"], owner=request.user) if form.is_valid() else None
    return render(request, "words/try.html", {"form": form, "check": check})


@require_http_methods(["GET", "POST"])
def import_list(request: MemberRequest) -> HttpResponse:
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        confirmed = "confirm" in request.POST
        options = {name: form.cleaned_data[name] for name in ("text", "format", "category", "action")}
        with refusals_shown_on(form):
            imported = lists.import_list(owner=request.user, preview=not confirmed, **options)
            if confirmed:
                count = len(imported.new)
                messages.success(request, ngettext("Added %d word filter.", "Added %d word filters.", count) % count)
                return redirect("words:list")
            context |= {"preview": imported, "shown": imported.new[:PREVIEWED], "options": options}
    return render(request, "words/import.html", context)


@require_GET
def download(request: MemberRequest) -> HttpResponse:
    return HttpResponse(
        lists.export_list(owner=request.user),
        content_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": 'attachment; filename="word-filters.csv"'},
    )
