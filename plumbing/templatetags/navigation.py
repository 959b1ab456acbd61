from django import template
from django.template import RequestContext
from django.urls import reverse
from django.utils.html import format_html

register = template.Library()


@register.simple_tag(takes_context=True)
def link_to(context: RequestContext, view: str, *args: object, below: bool = False) -> str:
    """The attributes of a navigation link. It is marked as current on its own page, and with `below`, under it too."""
    url, here = reverse(view, args=args), context.request.path
    is_current = here == url or (below and here.startswith(f"{url.rstrip('/')}/"))
    return format_html('href="{}" aria-current="{}"', url, "page" if is_current else "false")
