"""The owner's review queue."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from people.requests import MemberRequest
from plumbing.paging import newest_first
from walls import access, review
from walls.forms import BANS, RejectAllForm, ReviewForm, valid
from walls.models import Status
from walls.preferences import set_shield


@require_safe
def queue(request: MemberRequest) -> HttpResponse:
    status = Status.BLOCKED if request.GET.get("status") == Status.BLOCKED else Status.HELD
    context = {
        "status": status,
        "wall": request.user.wall,
        "page": newest_first(request, access.review_queue(request.user, status)),
        "newest": request.user.wall.revisions.awaiting_owner().order_by("pk").values_list("pk", flat=True).last(),
    }
    return render(request, "walls/review.html", context)


@require_POST
def decide(request: MemberRequest, post_id: int) -> HttpResponse:
    post = access.visible_post(request.user, post_id)
    choice = valid(ReviewForm(request.POST))
    if choice["decision"] == "approve":
        review.approve_post(owner=request.user, post=post, seen=choice["seen"])
    elif choice["decision"] == "reject":
        review.reject_post(owner=request.user, post=post, seen=choice["seen"])
    else:
        review.reject_and_ban(owner=request.user, post=post, seen=choice["seen"], duration=BANS[choice["decision"]])
    if not request.htmx:
        return _back(request)
    context = {"post": access.visible_post(request.user, post_id), "banned": choice["decision"] in BANS}
    return render(request, "walls/_reviewed.html", context | {"here": request.POST.get("next", "")})


@require_POST
def reject_all(request: MemberRequest) -> HttpResponse:
    count = review.reject_all_held(owner=request.user, up_to=valid(RejectAllForm(request.POST))["up_to"])
    messages.success(request, ngettext("%d post was rejected.", "%d posts were rejected.", count) % count)
    return redirect("walls:review")


@require_POST
def shield(request: MemberRequest) -> HttpResponse:
    set_shield(wall=request.user.wall, up=request.POST.get("up") == "yes")
    return _back(request)


@require_safe
def marked_words(request: MemberRequest, post_id: int, revision_id: int) -> HttpResponse:
    post = access.visible_post(request.user, post_id)
    if post.wall_id != request.user.pk:
        raise PermissionDenied(_("Only the wall's owner can see why a post was decided as it was."))
    revision = get_object_or_404(post.revisions.current().exclude(status=Status.CHECKING), pk=revision_id)
    context = post.parent.text if post.parent else post.wall.description
    return render(request, "walls/_marked.html", {"post": post, "revision": revision, "context": context})


def _back(request: MemberRequest) -> HttpResponse:
    there = request.POST.get("next", "")
    is_ours = there.startswith("/") and there.isprintable() and url_has_allowed_host_and_scheme(there, None)
    return redirect(there if is_ours else "walls:review")
