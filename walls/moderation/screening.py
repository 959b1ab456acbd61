"""The pipeline's call into moderation."""

from django.utils.translation import gettext as _

from walls.models import Revision, Status
from walls.moderation.flagging import raise_flag
from walls.moderation.models import Concern, Source
from walls.moderation.repeats import Repeats, look_for_repeats


def screen(revision: Revision, *, flagged: bool) -> None:
    """Raise the flags that a newly decided revision calls for. Call it in the decision's transaction."""
    if flagged or revision.site_verdict == Status.HELD:
        sentences = [rule["sentence"] for rule in revision.fired if rule["site"]]
        raise_flag(revision, Source.RULE, note="\n".join(sentences))
    repeats = look_for_repeats(revision, _words(revision))
    if repeats.is_copy:
        note = _("It resembles the post of flag %(number)d.") % {"number": repeats.original} if repeats.original else ""
        raise_flag(revision, Source.COPY, note=note)
    if repeats.pasted:
        _flag_pastes(repeats)


def _words(revision: Revision) -> str:
    pictures = revision.post.pictures.all() if revision.features.get("has_image") else ()
    return "\n".join([revision.text, *(words for picture in pictures for words in (picture.alt, picture.text))])


def _flag_pastes(repeats: Repeats) -> None:
    """The earlier copies too, so that a moderator can remove them all at once."""
    copies = Revision.objects.filter(pk__in=repeats.pasted).exclude(flag__grounds__source=Source.PASTE)
    for copy in copies.select_related("post__wall", "post__parent"):
        raise_flag(copy, Source.PASTE, concern=Concern.SPAM)
