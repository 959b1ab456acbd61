"""Posting, commenting, editing and deleting. No refusal loses what the author typed."""

from collections.abc import Callable
from hashlib import sha256
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from people.requests import MemberRequest
from plumbing.refusals import Refusal, explain, status_of
from walls import access
from walls.drafts import Draft, comment_on, edit_of
from walls.models import Post
from walls.pictures.uploads import with_alts
from walls.pipeline import submit
from walls.review import delete_post

REFUSALS = (Http404, PermissionDenied, Refusal, ValidationError)


@require_POST
def write(request: MemberRequest, name: str) -> HttpResponse:
    return _send(request, lambda: Draft(wall=access.wall_named(name), **_typed(request)))


@require_POST
def comment(request: MemberRequest, post_id: int) -> HttpResponse:
    return _send(request, lambda: comment_on(access.visible_post(request.user, post_id), **_typed(request)))


@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, post_id: int) -> HttpResponse:
    post = access.visible_post(request.user, post_id)
    draft = edit_of(post, author=request.user, text=_text(request) if request.method == "POST" else post.latest.text)
    context = {"post": post, "text": draft.text}
    if request.method == "GET":
        return render(request, "walls/edit.html", context)
    try:
        return redirect(submit(draft))
    except REFUSALS as error:
        return render(request, "walls/edit.html", context | {"error": explain(error)}, status=status_of(error))


@require_POST
def delete(request: MemberRequest, post_id: int) -> HttpResponse:
    post = access.visible_post(request.user, post_id)
    delete_post(member=request.user, post=post)
    messages.success(request, _("The comment is deleted.") if post.parent_id else _("The post is deleted."))
    return redirect(_place_of(request, post))


def _send(request: MemberRequest, make_draft: Callable[[], Draft]) -> HttpResponse:
    try:
        post = submit(make_draft())
    except REFUSALS as error:
        context = {"text": _text(request), "error": explain(error), "had_pictures": bool(request.FILES)}
        return render(request, "walls/unsent.html", context, status=status_of(error))
    if not request.htmx:
        return redirect(_place_of(request, post))
    post = access.visible_post(request.user, post.pk)
    return render(request, "walls/_card.html", {"post": post, "here": _place_of(request, post)})


def _text(request: MemberRequest) -> str:
    return request.POST.get("text", "").replace("\r\n", "\n").strip()


def _typed(request: MemberRequest) -> dict[str, Any]:
    text, files = _text(request), request.FILES.getlist("image")
    # The content is part of the key: the same form sent again with other words is another post.
    sent = repr((request.POST.get("key"), request.path, text, [(file.name, file.size) for file in files]))
    return {
        "author": request.user,
        "text": text,
        "uploads": with_alts(files, request.POST.getlist("alt")),
        "key": sha256(sent.encode()).hexdigest() if request.POST.get("key") else "",
    }


def _place_of(request: MemberRequest, post: Post) -> str:
    parent = post.parent_id and Post.objects.visible_to(request.user).filter(pk=post.parent_id).first()
    return (parent or post.wall.owner).get_absolute_url()
