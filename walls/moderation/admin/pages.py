from collections.abc import Mapping
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern, path

from people.requests import MemberRequest
from walls.moderation.moderators import require_admin


def admin_page(
    model_admin: admin.ModelAdmin[Any], request: HttpRequest, name: str, context: Mapping[str, object]
) -> HttpResponse:
    """A page of moderation's own, in the admin's frame."""
    frame = {**model_admin.admin_site.each_context(request), "opts": model_admin.opts}
    return render(request, f"moderation/admin/{name}.html", {**frame, **context})


class OnePageAdmin(admin.ModelAdmin[Any]):
    """An entry in the admin's menu that leads to a single page, for admins only."""

    def page(self, request: MemberRequest) -> HttpResponse:
        raise NotImplementedError

    def get_urls(self) -> list[URLPattern]:
        def view(request: Any) -> HttpResponse:
            require_admin(request.user)
            return self.page(request)

        return [path("", self.admin_site.admin_view(view), name=f"moderation_{self.opts.model_name}_changelist")]

    def get_model_perms(self, request: Any) -> dict[str, bool]:
        return {"view": request.user.is_superuser}
