"""A member's own posts and wall, for their data export."""

from collections.abc import Iterator
from typing import Any

from people.models import Member
from walls.pictures.models import Picture
from walls.preferences import preferences_of


def export_data(member: Member) -> dict[str, Any]:
    """A picture's `file` is its name in storage. What other walls' rules made of a post is their owners' secret."""
    posts = member.posts.select_related("wall__owner").prefetch_related("revisions", "pictures").order_by("pk")
    return {
        "wall": preferences_of(member.wall).model_dump(mode="json"),
        "posts": [
            {
                "id": post.pk,
                "wall": post.wall.owner.username,
                "comment_on": post.parent_id,
                "text": post.text,
                "status": post.status,
                "created_at": post.created_at.isoformat(),
                "versions": [revision.text for revision in sorted(post.revisions.all(), key=lambda each: each.pk)],
                "pictures": [{"file": picture.file.name, "alt": picture.alt} for picture in post.pictures.all()],
            }
            for post in posts.iterator(chunk_size=500)
        ],
        "profile_photos": [{"file": portrait.file.name} for portrait in member.portraits.all()],
        "protected_pictures": [{"file": claim.file.name} for claim in member.claims.all()],
        "notifications": [
            {"text": str(notification), "created_at": notification.created_at.isoformat()}
            for notification in member.notifications.select_related("actor").order_by("pk")
        ],
    }


def export_files(member: Member) -> Iterator[str]:
    for pictures in (Picture.objects.filter(post__author=member), member.portraits, member.claims):
        yield from pictures.values_list("file", flat=True)
