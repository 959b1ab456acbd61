from datetime import datetime
from typing import Annotated, Any, Literal

import ninja
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _
from ninja import Header, Query, Router, Schema
from ninja.pagination import paginate
from pydantic import Field

from people.requests import MemberRequest
from plumbing.paging import Listing, NewestFirst, newest_first
from plumbing.schemas import Body, parse_json
from walls import access, notifications, review
from walls.drafts import Draft, comment_on, edit_of
from walls.models import Notification, Post, Right
from walls.models.post import PostQuerySet
from walls.pictures.uploads import with_alts
from walls.pipeline import submit
from walls.preferences import Preferences, change_preferences, preferences_of, set_shield
from walls.schemas import PostOut, PostsOut

router = Router(tags=["walls"], exclude_unset=True)

Paging = Query[NewestFirst.Input]
Key = Annotated[str, Header(alias="Idempotency-Key", description="Sending the same key again makes no second post.")]


class Text(Body):
    text: str


class Review(Body):
    decision: Literal["approve", "reject"]


class Shield(Body):
    up: Annotated[bool, Field(description="For a day, hold everything from anyone but close friends.")]


class ShieldOut(Schema):
    until: datetime | None


class NotificationOut(Schema):
    id: int
    kind: str
    text: str
    post: int | None = Field(alias="post_id")
    created_at: datetime
    is_read: bool

    @staticmethod
    def resolve_text(notification: Notification) -> str:
        return str(notification)


# Ninja takes one kind of body for a route, and these routes take two.
JSON_OR_FORM = {
    "requestBody": {
        "required": True,
        "content": {
            "application/json": {"schema": Text.model_json_schema()},
            "multipart/form-data": {
                "schema": {
                    "type": "object",
                    "properties": {
                        "text": {"type": "string"},
                        "image": {"type": "array", "items": {"type": "string", "format": "binary"}},
                        "alt": {"type": "array", "items": {"type": "string"}},
                    },
                }
            },
        },
    }
}


@router.post("/walls/{name}/posts", response={201: PostOut}, openapi_extra=JSON_OR_FORM)
def create_post(request: MemberRequest, name: str, key: Key = "") -> ninja.Status[PostOut]:
    post = submit(Draft(wall=access.wall_named(name), key=key, **_written(request)))
    return ninja.Status(201, PostOut.of(post, request))


@router.get("/walls/{name}/posts", response=PostsOut)
def list_posts(
    request: MemberRequest, name: str, paging: Paging, status: Literal["published", "held", "blocked"] = "published"
) -> PostsOut:
    wall = access.wall_named(name)
    if status != "published":
        if request.user != wall.owner:
            raise PermissionDenied(_("Only the wall's owner can list its held and blocked posts."))
        return _page(request, access.review_queue(request.user, status), paging)
    if not access.has_right(request.user, Right.READ, wall):
        raise PermissionDenied(_("This wall is not open to you."))
    return _page(request, access.wall_posts(request.user, wall, only_published=True), paging)


@router.get("/me/feed", response=PostsOut)
def list_feed(request: MemberRequest, paging: Paging) -> PostsOut:
    return _page(request, access.feed(request.user), paging)


@router.get("/posts/{post_id}", response=PostOut)
def get_post(request: MemberRequest, post_id: int) -> PostOut:
    return PostOut.of(access.visible_post(request.user, post_id), request)


@router.patch("/posts/{post_id}", response=PostOut)
def edit_post(request: MemberRequest, post_id: int, body: Text) -> PostOut:
    """A published post stays as it was until its edit passes. Meanwhile the edit is under `edit`."""
    submit(edit_of(access.visible_post(request.user, post_id), author=request.user, text=body.text))
    return PostOut.of(access.visible_post(request.user, post_id), request)


@router.delete("/posts/{post_id}", response={204: None})
def delete_post(request: MemberRequest, post_id: int) -> ninja.Status[None]:
    review.delete_post(member=request.user, post=access.visible_post(request.user, post_id))
    return ninja.Status(204, None)


@router.post("/posts/{post_id}/comments", response={201: PostOut}, openapi_extra=JSON_OR_FORM)
def create_comment(request: MemberRequest, post_id: int, key: Key = "") -> ninja.Status[PostOut]:
    comment = submit(comment_on(access.visible_post(request.user, post_id), key=key, **_written(request)))
    return ninja.Status(201, PostOut.of(comment, request))


@router.get("/posts/{post_id}/comments", response=PostsOut)
def list_comments(
    request: MemberRequest, post_id: int, paging: Paging, status: Literal["published", "held", "blocked"] = "published"
) -> PostsOut:
    post = access.visible_post(request.user, post_id)
    if status == "published":
        return _page(request, access.posts_for(request.user).filter(parent=post, status=status), paging)
    if request.user.pk != post.wall_id:
        raise PermissionDenied(_("Only the wall's owner can list its held and blocked posts."))
    return _page(request, access.review_queue(request.user, status, parent=post), paging)


@router.post("/posts/{post_id}/review", response=PostOut)
def review_post(request: MemberRequest, post_id: int, body: Review) -> PostOut:
    """Decides the post's waiting edit if it has one. Rejecting a published post removes it."""
    action = review.approve_post if body.decision == "approve" else review.reject_post
    action(owner=request.user, post=access.visible_post(request.user, post_id))
    return PostOut.of(access.visible_post(request.user, post_id), request)


@router.get("/me/wall", response=Preferences, exclude_unset=False)
def get_wall(request: MemberRequest) -> Preferences:
    return preferences_of(request.user.wall)


@router.patch("/me/wall", response=Preferences, exclude_unset=False)
def change_wall(request: MemberRequest, body: Preferences) -> Preferences:
    change_preferences(wall=request.user.wall, changes=body)
    return preferences_of(request.user.wall)


@router.put("/me/wall/shield", response=ShieldOut)
def change_shield(request: MemberRequest, body: Shield) -> ShieldOut:
    set_shield(wall=request.user.wall, up=body.up)
    return ShieldOut(until=request.user.wall.shielded_until)


@router.get("/me/notifications", response=list[NotificationOut])
@paginate
def list_notifications(request: MemberRequest) -> Any:
    return request.user.notifications.select_related("actor")


@router.post("/me/notifications/read", response={204: None})
def mark_notifications_read(request: MemberRequest) -> ninja.Status[None]:
    notifications.mark_read(member=request.user)
    return ninja.Status(204, None)


def _written(request: MemberRequest) -> dict[str, Any]:
    if request.content_type in ("multipart/form-data", "application/x-www-form-urlencoded"):
        if request.FILES.keys() - {"image"} or request.POST.get("image"):
            raise ValidationError(_("Send each picture as a file in a field named “image”."))
        uploads = with_alts(request.FILES.getlist("image"), request.POST.getlist("alt"))
        return {"author": request.user, "text": request.POST.get("text", ""), "uploads": uploads}
    return {"author": request.user, "text": Text.model_validate(parse_json(request.body)).text}


def _page(request: MemberRequest, posts: PostQuerySet | Listing[Post], paging: NewestFirst.Input) -> PostsOut:
    page = newest_first(request, posts, size=paging.limit)
    return PostsOut(items=[PostOut.of(post, request) for post in page.items], next=page.next)
