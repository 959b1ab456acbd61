from django import template
from django.template import RequestContext
from django.urls import NoReverseMatch, reverse
from django.utils.html import format_html

register = template.Library()


@register.simple_tag(takes_context=True)
def link_to(context: RequestContext, view: str, *args: object) -> str:
    """The attributes of a navigation link, which tell a screen reader when it is the current page."""
    try:
        url = reverse(view, args=args)
    except NoReverseMatch:
        url = "#"
    return format_html('href="{}" aria-current="{}"', url, "page" if context.request.path == url else "false")
