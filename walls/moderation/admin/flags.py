"""The moderators' queue."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpResponse
from django.template.loader import render_to_string
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from walls.moderation.admin import rulings
from walls.moderation.models import Action, Flag, Outcome, Source
from walls.moderation.moderators import may_moderate


class StateFilter(admin.SimpleListFilter):
    """Unlike the usual filter, it starts on the waiting flags."""

    title = _("state")
    parameter_name = "state"

    def lookups(self, request: Any, model_admin: Any) -> list[tuple[str, Any]]:
        return [
            ("waiting", _("Waiting")),
            ("showing", _("Waiting, and still showing")),
            *Outcome.choices,
            ("any", _("All")),
        ]

    def value(self) -> str:
        return super().value() or "waiting"

    def choices(self, changelist: Any) -> Iterator[Any]:
        return (choice for position, choice in enumerate(super().choices(changelist)) if position)

    def queryset(self, request: Any, queryset: QuerySet[Flag]) -> QuerySet[Flag]:
        if self.value() == "waiting":
            return queryset.filter(is_open=True)
        if self.value() == "showing":
            return queryset.filter(is_open=True) & Flag.objects.showing()
        return queryset if self.value() == "any" else queryset.filter(is_open=False, outcome=self.value())


class SourceFilter(admin.SimpleListFilter):
    title = _("ground")
    parameter_name = "ground"

    def lookups(self, request: Any, model_admin: Any) -> list[tuple[str, Any]]:
        return list(Source.choices)

    def queryset(self, request: Any, queryset: QuerySet[Flag]) -> QuerySet[Flag]:
        return queryset.filter(grounds__source=self.value()).distinct() if self.value() else queryset


def _in_bulk(action: Action, description: Any) -> Any:
    def rule(model_admin: "FlagAdmin", request: Any, flags: QuerySet[Flag]) -> HttpResponse | None:
        return rulings.rule_on_many(model_admin, request, flags, action, description)

    rule.__name__ = action.value
    return admin.action(rule, permissions=["change"], description=description)


@admin.register(Flag)
class FlagAdmin(admin.ModelAdmin[Flag]):
    list_display = ["summary"]
    list_display_links = None
    list_filter = [StateFilter, SourceFilter]
    list_per_page = 50
    search_fields = ["text", "=author__username"]
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False
    change_list_template = "moderation/admin/flags.html"
    actions = [
        _in_bulk(Action.DISMISS, _("Dismiss the flags")),
        _in_bulk(Action.REMOVE, _("Remove the posts")),
        _in_bulk(Action.RESTORE, _("Restore the posts")),
        _in_bulk(Action.CORRECT, _("Correct the labels")),
        _in_bulk(Action.BAN, _("Remove the posts and ban their authors")),
        _in_bulk(Action.SUSPEND, _("Remove the posts and suspend their authors")),
    ]

    def get_queryset(self, request: Any) -> QuerySet[Flag]:
        flags = Flag.objects.visible_to(request.user).select_related("author", "owner", "revision", "post__parent")
        return flags.prefetch_related("grounds", "exhibits")

    @admin.display(description=_("Most severe first"))
    def summary(self, flag: Flag) -> str:
        return render_to_string("moderation/admin/_row.html", {"flag": flag})

    def changelist_view(self, request: Any, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        return super().changelist_view(request, {"title": _("Flags"), **(extra_context or {})})

    def get_urls(self) -> list[URLPattern]:
        def view(function: Any) -> Any:
            return self.admin_site.admin_view(lambda request, **parts: function(self, request, **parts))

        return [
            path("", self.admin_site.admin_view(self.changelist_view), name="moderation_flag_changelist"),
            path("next/", view(rulings.first_waiting), name="moderation_flag_next"),
            path("<int:flag_id>/change/", view(rulings.rule_on_one), name="moderation_flag_change"),
            path("pictures/<int:exhibit_id>/", view(rulings.exhibit), name="moderation_exhibit"),
        ]

    def has_view_permission(self, request: Any, obj: Flag | None = None) -> bool:
        return may_moderate(request.user, "view_flag")

    def has_change_permission(self, request: Any, obj: Flag | None = None) -> bool:
        return may_moderate(request.user)

    def has_add_permission(self, request: Any) -> bool:
        return False

    def has_delete_permission(self, request: Any, obj: Flag | None = None) -> bool:
        return False
