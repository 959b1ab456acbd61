"""What would become of a text from a given author, and why. It stores nothing, and tells nobody."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from blacklist.models import Ban, Cause
from classifier.service import ModelError
from people.creators.truth import Truth
from people.models import Member
from plumbing.limits import spend
from rules.verdicts import Verdict
from walls import deciding
from walls.access import has_right
from walls.decisions import Decision
from walls.drafts import Draft, validate
from walls.models import Revision, Right
from walls.reading import read
from walls.reasons import reasons_for_owner
from walls.tuning.discretion import DiscreetCreator


@dataclass(frozen=True)
class Rehearsal:
    revision: Revision
    """Unsaved: the decision as the pipeline would have recorded it."""
    notes: list[str]
    certain: bool

    @property
    def reasons(self) -> list[str]:
        return [*reasons_for_owner(self.revision), *self.notes]


def rehearse(*, owner: Member, author: Member, text: str) -> Rehearsal:
    """Whether the site has banned or suspended the author is not the owner's to know, so that is left out."""
    draft = Draft(author=author, wall=owner.wall, text=text)
    validate(draft)
    spend("preview", by=owner.pk, limit=60)
    has_posted = owner.wall.posts.filter(author=author).exists()
    creator = DiscreetCreator(author=author, owner=owner, secret=frozenset() if has_posted else frozenset({"standing"}))
    try:
        decision = deciding.weigh(draft, read(text, context=draft.context), creator)
    except ModelError:
        decision = Decision.failed(creator, _("The classifier's model is missing or damaged."))

    revision, notes = Revision(wall=owner.wall, text=text, **decision.as_fields()), []
    if author == owner:
        notes.append(_("Your own posts skip your rules and word filters, but not the site's."))
    elif _is_banned(creator, owner):
        revision.status = Verdict.BLOCKED
        notes.append(_("%(author)s is banned from your wall, so anything they write is blocked.") % {"author": author})
    if not has_right(author, Right.POST, owner.wall):
        notes.append(_("Your wall does not take posts from %(author)s at all at present.") % {"author": author})
    if creator.withheld:
        notes.append(
            _(
                "A real post could go either way. A rule depends on something that a test does not reveal, "
                "such as the trust that other members have set."
            )
        )
    return Rehearsal(revision, notes, certain=not creator.withheld)


def _is_banned(creator: DiscreetCreator, owner: Member) -> bool:
    if Ban.objects.active().filter(owner=owner, member=creator.author).exclude(cause=Cause.MATCH).exists():
        return True
    rules = owner.blacklist_rules.filter(on_conduct=False)
    return any(rule.spec.creators and creator.matches(rule.spec.creators) is Truth.YES for rule in rules)
