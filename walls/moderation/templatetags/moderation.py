from typing import Any

from django import template
from django.contrib import admin
from django.template import RequestContext
from django.utils.text import capfirst

from walls.moderation import overview
from walls.moderation.moderators import may_moderate

register = template.Library()


@register.inclusion_tag("moderation/admin/_overview.html", takes_context=True)
def moderation_overview(context: RequestContext) -> dict[str, Any]:
    """The top of the admin's home page. A ModelAdmin with a method `waiting(request) -> int` is listed as a queue."""
    request: Any = context.request
    queues = []
    for app in context["app_list"]:
        for entry in app["models"]:
            waiting = getattr(admin.site.get_model_admin(entry["model"]), "waiting", None)
            if waiting and entry["admin_url"]:
                queues.append({"name": capfirst(entry["name"]), "url": entry["admin_url"], "size": waiting(request)})
    if not may_moderate(request.user, "view_flag"):
        return {"queues": queues}
    return {"queues": queues, "flags": overview.queue_of(request.user), "overturned": overview.overturned()}
