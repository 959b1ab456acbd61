"""The only way that words or pictures reach a wall: posts, comments and edits, from pages and the API alike."""

from django.conf import settings
from django.db import IntegrityError
from django.utils.translation import gettext as _

from plumbing.limits import spend
from plumbing.refusals import Conflict
from plumbing.rows import select_one
from walls.access import require_may_write
from walls.deciding import decide
from walls.drafts import Draft, validate
from walls.models import Post
from walls.pictures.uploads import stored
from walls.recording import record

# The last condition is that of the index on keys.
WITH_KEY = "WHERE author_id = %s AND idempotency_key = %s AND idempotency_key > ''"


def submit(draft: Draft) -> Post:
    """Check a draft and store it, whatever the verdict. A refusal (not admitted, past a limit) stores nothing."""
    validate(draft)
    if post := _already_sent(draft):
        return post
    require_may_write(draft.author, draft.wall)
    spend("post", by=draft.author.pk, limit=settings.POSTS_PER_MINUTE)
    try:
        with stored(draft.uploads) as new_pictures:
            pictures = draft.replaces.attached if draft.replaces else new_pictures
            decision = decide(draft, pictures)
            return record(draft, new_pictures, decision)
    except IntegrityError:
        if post := _already_sent(draft):  # A double click, whose twin was stored while this one was checked.
            return post
        raise


def _already_sent(draft: Draft) -> Post | None:
    if not draft.key:
        return None
    post = select_one(Post, WITH_KEY, [draft.author.pk, draft.key])
    if post and not post.revisions.filter(wall=draft.wall, post__parent=draft.parent, text=draft.text).exists():
        raise Conflict(_("That Idempotency-Key was already used for a different post."))
    return post
