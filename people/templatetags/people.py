from typing import Any

from django import template
from django.template import RequestContext
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from people.attributes import visible_attributes
from people.models import Member
from people.relationships import bonds_between, requests_to

register = template.Library()


@register.inclusion_tag("people/_profile_header.html", takes_context=True)
def profile_header(context: RequestContext, member: Member) -> dict[str, Any]:
    """The top of a wall: who this is, and the viewer's relationship with them. One query."""
    viewer: Member = context["user"]
    bonds = [] if viewer == member else bonds_between(member=viewer, other=member)
    own_edges = [bond.own for bond in bonds if bond.own]
    attributes = visible_attributes(member=member, viewer=viewer, friends=any(edge.agreed for edge in own_edges))
    return {
        "request": context.request,
        "member": member,
        "attributes": [(_label(name), value) for name, value in attributes.items()],
        "bonds": bonds,
        "own_edges": own_edges,
        "asked": any(bond.asked_by_other for bond in bonds),
    }


@register.simple_tag(takes_context=True)
def waiting_requests(context: RequestContext) -> int:
    """How many requests wait for the viewer's answer."""
    viewer = context.request.user
    return requests_to(viewer).count() if isinstance(viewer, Member) else 0


def _label(attribute: str) -> str:
    return _("Age") if attribute == "age" else capfirst(str(Member._meta.get_field(attribute).verbose_name))  # type: ignore[union-attr]
