"""What an author asks to put on a wall, before anything is stored."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _

from people.models import Member
from plumbing.refusals import Conflict
from plumbing.schemas import require_storable
from walls.models import Post, Status, Wall
from walls.pictures.uploads import Upload

MAX_TEXT = 5_000
MAX_KEY = 255


@dataclass(frozen=True, kw_only=True)
class Draft:
    author: Member
    wall: Wall
    text: str
    uploads: Sequence[Upload] = ()
    parent: Post | None = None
    """The post that this comments on."""
    replaces: Post | None = None
    """The post that this edits. Its pictures stay."""
    key: str = ""
    """An author's drafts with the same key make one post."""

    @property
    def context(self) -> str:
        return self.parent.text if self.parent else self.wall.description


def comment_on(post: Post, *, author: Member, text: str, uploads: Sequence[Upload] = (), key: str = "") -> Draft:
    """Threads are flat: a reply to a comment joins the comments of its post."""
    parent = post.parent or post
    if parent.status != Status.PUBLISHED or post.status != Status.PUBLISHED:
        raise Conflict(_("Only a published post takes comments."))
    return Draft(author=author, wall=post.wall, text=text, uploads=uploads, parent=parent, key=key)


def edit_of(post: Post, *, author: Member, text: str) -> Draft:
    if author.pk != post.author_id:
        raise PermissionDenied(_("Only its author can edit a post."))
    return Draft(author=author, wall=post.wall, text=text, parent=post.parent, replaces=post)


def validate(draft: Draft) -> None:
    require_storable(draft.text + draft.key)
    if len(draft.text) > MAX_TEXT:
        message = _("A post can have up to 5,000 characters, and this one has %(count)s.")
        raise ValidationError(message % {"count": f"{len(draft.text):,}"})
    if len(draft.key) > MAX_KEY:
        raise ValidationError(_("An Idempotency-Key can have up to 255 characters."))
    if not (draft.text.strip() or draft.uploads or (draft.replaces and draft.replaces.attached)):
        raise ValidationError(_("A post needs some text or a picture."))
