"""The pages that show posts."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from people.friends import friend_ids
from people.requests import MemberRequest
from plumbing.paging import newest_first
from walls import access, notifications
from walls.models import Right, Status


@require_safe
def feed(request: MemberRequest) -> HttpResponse:
    page = newest_first(request, access.feed(request.user))
    return render(
        request, "walls/feed.html", {"page": page, "refusal": access.why_not_write(request.user, request.user.wall)}
    )


@require_safe
def wall(request: MemberRequest, name: str) -> HttpResponse:
    wall = access.wall_named(name)
    context = {
        "wall": wall,
        "page": newest_first(request, access.wall_posts(request.user, wall)),
        "may_read": access.has_right(request.user, Right.READ, wall),
        "refusal": access.why_not_write(request.user, wall),
    }
    return render(request, "walls/wall.html", context)


@require_safe
def post(request: MemberRequest, post_id: int) -> HttpResponse:
    post = access.visible_post(request.user, post_id)
    context = {
        "post": post,
        "page": newest_first(request, access.posts_for(request.user).filter(parent=post), size=50),
        "parent": post.parent_id and access.posts_for(request.user).filter(pk=post.parent_id).first(),
        "refusal": access.why_not_write(request.user, post.wall),
    }
    return render(request, "walls/post.html", context)


@require_safe
def card(request: MemberRequest, post_id: int) -> HttpResponse:
    """One post by itself, for a page that is waiting for a worker's decision on it."""
    post = access.visible_post(request.user, post_id)
    if post.latest.status == Status.CHECKING:
        return HttpResponse(status=204)
    return render(request, "walls/_card.html", {"post": post, "here": post.get_absolute_url()})


@require_safe
def alerts(request: MemberRequest) -> HttpResponse:
    page = newest_first(request, request.user.notifications.select_related("actor"))
    notifications.mark_read(member=request.user)
    return render(request, "walls/notifications.html", {"page": page})


@require_safe
def welcome(request: MemberRequest) -> HttpResponse:
    return render(request, "walls/welcome.html", {"has_friends": friend_ids(request.user).exists()})
