from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from people.access import member_named, own_group
from people.forms import GroupForm, MembersForm
from people.friends import friends_of
from people.groups import create_group
from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on
from plumbing.paging import newest_first

FRIENDS_OFFERED = 30


def index(request: MemberRequest) -> HttpResponse:
    form = GroupForm(request.POST or None)
    if form.is_valid():
        with refusals_shown_on(form):
            return redirect("people:group", create_group(owner=request.user, **form.cleaned_data).pk)
    groups = request.user.own_groups.annotate(size=Count("members")).order_by("name")
    return render(request, "people/groups.html", {"form": form, "groups": groups})


def detail(request: MemberRequest, group_id: int) -> HttpResponse:
    group, form = own_group(request.user, group_id), MembersForm(request.POST or None)
    if form.is_valid():
        group.members.add(*form.cleaned_data["members"])
        return redirect("people:group", group.pk)
    context = {
        "group": group,
        "form": form,
        "page": newest_first(request, group.members.filter(is_active=True), size=100),
        "friends": friends_of(request.user).exclude(listed_in=group).order_by("username")[:FRIENDS_OFFERED],
    }
    return render(request, "people/group.html", context)


@require_POST
def remove_member(request: MemberRequest, group_id: int, name: str) -> HttpResponse:
    own_group(request.user, group_id).members.remove(member_named(name))
    return redirect("people:group", group_id)


@require_POST
def delete(request: MemberRequest, group_id: int) -> HttpResponse:
    own_group(request.user, group_id).delete()
    messages.success(request, _("The group is deleted."))
    return redirect("people:groups")
