from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from walls.moderation.models import Act
from walls.moderation.moderators import may_moderate


@admin.register(Act)
class LogAdmin(admin.ModelAdmin[Act]):
    """Nobody can change the log, not even an admin."""

    list_display = ["done_at", "by", "action", "on_flag", "member", "why", "detail"]
    list_display_links = None
    list_filter = ["action"]
    list_select_related = ["by", "member"]
    search_fields = ["why", "=by__username", "=member__username"]
    show_facets = admin.ShowFacets.NEVER

    def get_queryset(self, request: Any) -> QuerySet[Act]:
        acts = super().get_queryset(request)
        return acts if request.user.is_superuser else acts.exclude(flag__author=request.user)

    @admin.display(description=_("flag"))
    def on_flag(self, act: Act) -> str | None:
        if act.flag_id is None:
            return None
        return format_html(
            '<a href="{}">{}</a>', reverse("admin:moderation_flag_change", args=[act.flag_id]), act.flag_id
        )

    def changelist_view(self, request: Any, extra_context: dict[str, Any] | None = None) -> Any:
        return super().changelist_view(request, {"title": _("Moderators' log"), **(extra_context or {})})

    def has_view_permission(self, request: Any, obj: Act | None = None) -> bool:
        return may_moderate(request.user, "view_act")

    def has_add_permission(self, request: Any) -> bool:
        return False

    def has_change_permission(self, request: Any, obj: Act | None = None) -> bool:
        return False

    def has_delete_permission(self, request: Any, obj: Act | None = None) -> bool:
        return False
