"""Finds the newest posts on many walls, at a cost that depends on how many walls there are, not on what they hold."""

from django.db import connection
from django.db.models import F, OuterRef, Subquery

from people.friends import friend_ids
from people.models import Member
from plumbing.paging import Window
from walls.models import Post, Right, Status, Wall

# The ORM cannot join slices of queries on SQLite.
NEWEST_ON_A_WALL = """
    SELECT id FROM (
        SELECT id FROM walls_post WHERE wall_id = %s AND parent_id IS NULL AND status = 'published' AND id < %s
        ORDER BY id DESC LIMIT %s
    ) AS newest
"""


def newest_in_feed(viewer: Member, window: Window) -> list[int]:
    """The ids of the posts in the window. The newest 20 posts can only be on the 20 walls with the newest last post."""
    walls = [viewer.pk, *_liveliest_walls(viewer, window)]
    sql = " UNION ALL ".join([NEWEST_ON_A_WALL] * len(walls)) + " ORDER BY id DESC LIMIT %s"
    values = [value for wall in walls for value in (wall, window.before, window.size)]
    with connection.cursor() as cursor:
        cursor.execute(sql, [*values, window.size])
        return [post_id for (post_id,) in cursor.fetchall()]


def _liveliest_walls(viewer: Member, window: Window) -> list[int]:
    showing = Post.objects.filter(wall=OuterRef("pk"), parent=None, status=Status.PUBLISHED)
    last_post = Subquery(window.over(showing).values("pk")[:1])
    walls = Wall.objects.filter(pk__in=friend_ids(viewer)).admitting(viewer, Right.READ).alias(last_post=last_post)
    return list(walls.order_by(F("last_post").desc(nulls_last=True)).values_list("pk", flat=True)[: window.size])
