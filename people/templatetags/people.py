from typing import Any

from django import template
from django.template import RequestContext

from people.models import Member
from people.relationships import requests_to

register = template.Library()


@register.inclusion_tag("people/_profile_header.html", takes_context=True)
def profile_header(context: RequestContext, member: Member) -> dict[str, Any]:
    return {"member": member}


@register.simple_tag(takes_context=True)
def waiting_requests(context: RequestContext) -> int:
    """How many requests wait for the viewer's answer."""
    viewer = context.request.user
    return requests_to(viewer).count() if isinstance(viewer, Member) else 0
