"""Posts as the API shows them. What one holds depends on who is asking."""

from datetime import datetime
from typing import Any, Self

from django.urls import reverse
from pydantic import BaseModel, Field

from people.requests import MemberRequest
from walls.models import Post, Revision, Status
from walls.pictures.models import Picture
from walls.reasons import reason_for_author, reasons_for_owner


class ImageOut(BaseModel):
    url: str
    thumbnail_url: str
    alt: str


class ImageReading(BaseModel):
    text: str
    tags: list[str]


class DecisionOut(BaseModel):
    reasons: list[str]
    memberships: dict[str, float]
    model_version: str
    rules: list[dict[str, Any]]
    word_filters: list[dict[str, Any]]
    images: list[ImageReading]

    @classmethod
    def of(cls, revision: Revision, pictures: list[Picture]) -> Self:
        return cls(
            reasons=reasons_for_owner(revision),
            memberships=revision.memberships,
            model_version=revision.model_version,
            rules=revision.fired,
            word_filters=revision.words,
            images=[ImageReading(text=picture.text, tags=picture.tags) for picture in pictures],
        )


class EditOut(BaseModel):
    text: str
    status: Status


class PostOut(BaseModel):
    id: int
    wall: str
    author: str
    parent: int | None
    text: str
    status: Status
    images: list[ImageOut]
    created_at: datetime
    edited_at: datetime | None
    reason: str | None = Field(None, description="For the author: why the post, or its edit, is not showing.")
    edit: EditOut | None = Field(None, description="For the author and the owner: a change that has not passed.")
    decision: DecisionOut | None = Field(
        None, description="For the owner alone. It is about the edit, if there is one."
    )

    @classmethod
    def of(cls, post: Post, request: MemberRequest) -> Self:
        """Routes leave out the fields that were not set, so a viewer cannot tell that they exist."""
        shown = cls(
            id=post.pk,
            wall=post.wall.owner.username,
            author=post.author.username,
            parent=post.parent_id,
            text=post.text,
            status=Status(post.status),
            images=[_image(picture, request) for picture in post.attached],
            created_at=post.created_at,
            edited_at=post.edited_at,
        )
        is_author, is_owner = request.user.pk == post.author_id, request.user.pk == post.wall_id
        if not (is_author or is_owner):
            return shown
        revision = post.latest
        if revision.status == Status.CHECKING and not is_author:
            revision = post.standing
        if revision != post.standing:
            shown.edit = EditOut(text=revision.text, status=Status(revision.status))
        if is_author and revision.status != Status.PUBLISHED:
            shown.reason = reason_for_author(revision, post.wall)
        if is_owner:
            shown.decision = DecisionOut.of(revision, post.attached)
        return shown


class PostsOut(BaseModel):
    items: list[PostOut]
    next: str | None


def _image(picture: Picture, request: MemberRequest) -> ImageOut:
    return ImageOut(
        url=request.build_absolute_uri(reverse("pictures:picture", args=[picture.pk])),
        thumbnail_url=request.build_absolute_uri(reverse("pictures:thumbnail", args=[picture.pk])),
        alt=picture.alt,
    )
