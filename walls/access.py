"""The only ways to fetch a wall or a post for a member. "Missing" and "not yours" get the same answer."""

from django.core.exceptions import PermissionDenied
from django.db.models import Count, OuterRef, Prefetch, Subquery
from django.db.models.functions import Coalesce
from django.http import Http404
from django.utils.translation import gettext as _

from people.access import member_named
from people.friends import are_friends
from people.members import may_post
from people.models import Member
from plumbing.paging import Listing, Window
from plumbing.rows import select_one
from walls.feed import newest_in_feed
from walls.models import Audience, Post, Revision, Right, Status, Wall
from walls.models.post import PostQuerySet


def wall_named(name: str) -> Wall:
    owner = member_named(name)
    wall = select_one(Wall, "WHERE owner_id = %s", [owner.pk])
    if wall is None:  # Its owner has left this very moment.
        raise Http404(_("There is no such wall."))
    wall.owner = owner
    return wall


def has_right(member: Member, right: Right, wall: Wall) -> bool:
    audience = wall.who_may_post if right == Right.POST else wall.who_may_read
    if member.pk == wall.pk or audience == Audience.MEMBERS:
        return True
    if audience == Audience.FRIENDS:  # The default, and on the posting path: worth a simpler query.
        return are_friends(wall.owner, member)
    return Wall.objects.admitting(member, right).filter(pk=wall.pk).exists()


def why_not_write(author: Member, wall: Wall) -> str:
    """Why the author may not write on this wall, or nothing if they may."""
    if author.suspended_at:
        return _("Your account is suspended, so you cannot post.")
    if not may_post(author):
        return _("Confirm your e-mail address before you post.")
    if not has_right(author, Right.POST, wall):
        return _("%(owner)s's wall does not take posts from you.") % {"owner": wall.owner}
    return ""


def require_may_write(author: Member, wall: Wall) -> None:
    if refusal := why_not_write(author, wall):
        raise PermissionDenied(refusal)


def posts_for(viewer: Member) -> PostQuerySet:
    """Every post that the viewer may see, with all that showing one needs."""
    comments = Post.objects.filter(parent=OuterRef("pk"), status=Status.PUBLISHED).values("parent")
    revisions = Revision.objects.current().select_related("appeal")
    return (
        Post.objects.visible_to(viewer)
        .select_related("author", "wall__owner")
        .prefetch_related("pictures", Prefetch("revisions", revisions, to_attr="current_revisions"))  # type: ignore[no-redef]
        .annotate(comment_count=Coalesce(Subquery(comments.annotate(count=Count("pk")).values("count")), 0))
    )


def visible_post(viewer: Member, post_id: int) -> Post:
    if post := posts_for(viewer).filter(pk=post_id).first():
        return post
    raise Http404(_("There is no such post."))


def wall_posts(viewer: Member, wall: Wall, *, only_published: bool = False) -> Listing[Post]:
    """What a wall's page shows. The owner finds other people's held and blocked posts in the review queue."""

    def within(window: Window) -> PostQuerySet:
        posts = wall.posts.filter(parent=None)
        published = window.ids(posts.filter(status=Status.PUBLISHED)) if has_right(viewer, Right.READ, wall) else []
        own = [] if only_published else window.ids(posts.filter(author=viewer))
        found = posts_for(viewer).filter(pk__in=published + own)
        return found.published() if only_published else found

    return within


def feed(viewer: Member) -> Listing[Post]:
    """Published posts on the viewer's own wall and their friends' walls."""
    return lambda window: posts_for(viewer).filter(pk__in=newest_in_feed(viewer, window))


def review_queue(owner: Member, status: str, *, parent: Post | None = None) -> Listing[Post]:
    """The posts and comments on the owner's wall, or under one post, that have this status, or an edit that has."""
    revisions = Revision.objects.current().filter(wall_id=owner.pk, status=status)
    if parent:
        revisions = revisions.filter(post__parent=parent)
    return lambda window: posts_for(owner).filter(pk__in=window.ids(revisions, "post_id"))
