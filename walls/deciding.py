"""The middle of the pipeline: blacklist, reading, word filters and rules. It stores no post."""

import logging
from collections.abc import Sequence
from dataclasses import replace

from django.db import DatabaseError
from django.utils.translation import gettext as _

from blacklist.bans import active_ban
from classifier.service import ModelError
from people.creators.matching import Creator
from people.graph import SearchTooLarge
from people.models import Relationship, RelationshipType
from rules.judging import judge
from rules.verdicts import Verdict, strictest
from rules.words.checking import check_words
from walls import probing
from walls.decisions import Decision
from walls.drafts import Draft
from walls.models import Reason
from walls.pictures.models import Picture, consent_verdict
from walls.reading import Reading, read

logger = logging.getLogger(__name__)


def decide(draft: Draft, pictures: Sequence[Picture] = (), *, unhurried: bool = False) -> Decision:
    """Fails closed: a step that cannot finish holds the post. Slow work is deferred unless `unhurried`."""
    creator = Creator(author=draft.author, owner=draft.wall.owner, unhurried=unhurried)
    try:
        if ban := active_ban(creator):
            return _banned(creator, from_site=ban.owner_id is None)
        if not all(picture.is_read for picture in pictures):
            return Decision(creator=creator, deferred=True)
        reading = read(draft.text, context=draft.context, pictures=pictures)
        return replace(weigh(draft, reading, creator), consent=consent_verdict(pictures))
    except SearchTooLarge:
        return Decision(creator=creator, deferred=True)
    except DatabaseError:
        raise  # Nothing can be stored either, so the author must be told.
    except ModelError as error:
        logger.error("Holding a post: %s", error)
        return Decision.failed(creator, _("The classifier's model is missing or damaged."))
    except Exception:
        logger.exception("Holding a post that could not be checked")
        return Decision.failed(creator, _("The check met an unexpected error."))


def weigh(draft: Draft, reading: Reading, creator: Creator) -> Decision:
    """What the wall's word filters, rules and precautions make of a reading. It writes nothing."""
    return _with_precautions(draft, reading, _judged(draft, reading, creator))


def _banned(creator: Creator, *, from_site: bool) -> Decision:
    if from_site:  # The owner's verdict stays `held`: if a moderator relents, the post is still unread.
        return Decision(creator=creator, site=Verdict.BLOCKED, reason=Reason.SITE_BAN)
    return Decision(creator=creator, owner=Verdict.BLOCKED, reason=Reason.BAN, author_profile=probing.profile(creator))


def _judged(draft: Draft, reading: Reading, creator: Creator) -> Decision:
    words = check_words(reading.texts, author=draft.author, owner=draft.wall.owner)
    rules = judge(reading.content, creator, block_unknown=draft.wall.block_unknown)
    verdict = strictest(words.verdict, rules.owner)
    by_words = words.hits and words.verdict == verdict
    return Decision(
        creator=creator,
        owner=verdict,
        site=rules.site,
        reason=Reason.WORD if by_words else Reason.RULE if rules.owner != Verdict.PUBLISHED else "",
        problem=reading.problem if words.complete else _("The word filters could not search all of it."),
        flagged=rules.flagged,
        reading=reading,
        fired=rules.fired,
        words=words.hits,
        author_profile=probing.profile(creator) if verdict == Verdict.BLOCKED else None,
    )


def _with_precautions(draft: Draft, reading: Reading, decision: Decision) -> Decision:
    """The reasons to hold a post that the owner's rules would have published or blocked."""
    if decision.owner == Verdict.BLOCKED and probing.holds_by_chance(draft):
        reason = Reason.CHANCE
    elif decision.reason:
        return decision
    elif decision.problem:
        reason = Reason.FAILURE
    elif _meets_shield(draft):
        reason = Reason.SHIELD
    elif probing.slipped_through(draft.wall, reading.content, decision.creator):
        reason = Reason.PROBING
    else:
        return decision
    return replace(decision, owner=Verdict.HELD, reason=reason)


def _meets_shield(draft: Draft) -> bool:
    if not draft.wall.is_shielded or draft.author == draft.wall.owner:
        return False
    close = Relationship.objects.filter(source=draft.wall.owner, type=RelationshipType.CLOSE_FRIEND, agreed=True)
    return not close.filter(target=draft.author).exists()
