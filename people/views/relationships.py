from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from people import relationships
from people.access import member_named
from people.forms import RelationshipForm
from people.models import Member, Relationship
from people.requests import MemberRequest
from people.suggested_trust import suggested_trust
from plumbing.paging import newest_first

REQUESTS_SHOWN = 50


def index(request: MemberRequest) -> HttpResponse:
    context = {
        "requests": relationships.requests_to(request.user).order_by("-pk")[:REQUESTS_SHOWN],
        "page": newest_first(request, relationships.relationships_of(request.user), size=50),
    }
    return render(request, "people/relationships.html", context)


def detail(request: MemberRequest, name: str) -> HttpResponse:
    member = member_named(name)
    if member == request.user:
        return redirect("people:edit-profile")
    context = {
        "member": member,
        "bonds": relationships.bonds_between(member=request.user, other=member),
        "suggestion": round(100 * suggested_trust(owner=request.user, member=member)),
    }
    return render(request, "people/relationship.html", context)


@require_POST
def relate(request: MemberRequest, name: str) -> HttpResponse:
    other, form = member_named(name), _valid_form(request)
    edge = relationships.relate(member=request.user, other=other, type=form.cleaned_data["type"], trust=form.trust())
    messages.success(request, _news(edge, rated=form.trust() is not None))
    return _back(request, other)


@require_POST
def unrelate(request: MemberRequest, name: str) -> HttpResponse:
    other = member_named(name)
    relationships.unrelate(member=request.user, other=other, type=_valid_form(request).cleaned_data["type"])
    messages.success(request, _("Done. %(name)s is not notified.") % {"name": other})
    return _back(request, other)


def _valid_form(request: MemberRequest) -> RelationshipForm:
    form = RelationshipForm(request.POST)
    if not form.is_valid():
        raise ValidationError(_("Choose a type of relationship, and a trust from 0 to 100 percent."))
    return form


def _news(edge: Relationship, *, rated: bool) -> str:
    if rated:
        message = _("Your trust in %(name)s is saved.")
    elif edge.agreed:
        message = _("You and %(name)s are now connected.")
    else:
        message = _("Your request is waiting for %(name)s.")
    return message % {"name": edge.target}


def _back(request: MemberRequest, other: Member) -> HttpResponse:
    page = request.POST.get("next", "")
    if page.startswith("/") and url_has_allowed_host_and_scheme(page, allowed_hosts=None):
        return redirect(page)
    return redirect("people:relationship", other.username)
