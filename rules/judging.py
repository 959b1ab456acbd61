"""From what a post contains and who wrote it, to a verdict. The order of the rules never matters."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.db import connection
from django.utils import timezone

from people.creators.matching import Creator
from people.creators.truth import Truth
from people.models import Member
from rules.content import Content
from rules.sentences import sentence
from rules.spec import Action, Definition
from rules.verdicts import Verdict, strictest

# Every post runs this, and building it with the ORM would cost more than all the judging.
IN_FORCE = """
    SELECT id, name, owner_id IS NULL, creators, content, action FROM rules_rule
    WHERE (owner_id = %s OR owner_id IS NULL) AND NOT paused AND (expires_at IS NULL OR expires_at > %s)
    ORDER BY id
"""


@dataclass(frozen=True)
class LiveRule:
    """A rule in force, or a draft (with no id) that is being tried."""

    id: int | None
    name: str
    site: bool
    definition: Definition


@dataclass(frozen=True)
class Fired:
    """A rule that had a say, as it read then. Every value is JSON-ready."""

    rule_id: int | None
    name: str
    sentence: str
    action: str
    answer: str
    site: bool
    rule: dict[str, Any]


@dataclass(frozen=True)
class Judgement:
    owner: Verdict
    site: Verdict
    flagged: bool
    fired: tuple[Fired, ...]

    @property
    def verdict(self) -> Verdict:
        return strictest(self.owner, self.site)


def judge(content: Content, creator: Creator, *, block_unknown: bool = False) -> Judgement:
    """Judge a post by the rules now in force on `creator.owner`'s wall. May raise SearchTooLarge."""
    assert creator.owner is not None
    rules = rules_in_force(creator.owner)
    by_owner, owners_said = _decide(_owners(rules, creator), content, creator, block_unknown)
    by_site, sites_said = _decide([rule for rule in rules if rule.site], content, creator, block_unknown=False)
    flagged = any(rule.definition.action == Action.FLAG for rule, _ in sites_said)
    return Judgement(by_owner, by_site, flagged, tuple(_fired(*said) for said in owners_said + sites_said))


def owner_verdict(rules: Sequence[LiveRule], content: Content, creator: Creator, *, block_unknown: bool) -> Verdict:
    """What the owner's part of `rules` would say, for trying rules that are not in force."""
    return _decide(_owners(rules, creator), content, creator, block_unknown)[0]


def content_answer(rule: Definition, content: Content) -> Truth:
    return Truth.YES if rule.content is None else rule.content.answer(content)


def rules_in_force(owner: Member) -> list[LiveRule]:
    """The owner's rules and the site's, without the paused and expired ones."""
    with connection.cursor() as cursor:
        cursor.execute(IN_FORCE, [owner.pk, connection.ops.adapt_datetimefield_value(timezone.now())])
        return [_parse(*row) for row in cursor.fetchall()]


@lru_cache(maxsize=4096)
def _parse(id: int, name: str, site: bool, creators: str, content: str | None, action: str) -> LiveRule:
    """Cached by the rule's own text, so an edit in any process is a new key and nothing is ever outdated."""
    return LiveRule(id, name, bool(site), _definition(creators, content, action))


@lru_cache(maxsize=4096)
def _definition(creators: str, content: str | None, action: str) -> Definition:
    """Most walls have a preset's rules, which are thus parsed once for all of them."""
    written = {"creators": json.loads(creators), "content": json.loads(content or "null"), "action": action}
    return Definition.model_validate(written)


def _owners(rules: Sequence[LiveRule], creator: Creator) -> list[LiveRule]:
    return [] if creator.author == creator.owner else [rule for rule in rules if not rule.site]


def _decide(
    rules: Sequence[LiveRule], content: Content, creator: Creator, block_unknown: bool
) -> tuple[Verdict, list[tuple[LiveRule, Truth]]]:
    """The verdict, and the answer of each rule that had a say in it."""
    # Content comes first: most posts match no rule's content, and then nothing is asked about the author.
    about = [(rule, what) for rule in rules if (what := content_answer(rule.definition, content))]
    if all(rule.definition.action == Action.PUBLISH for rule, _ in about):
        return Verdict.PUBLISHED, []

    exceptions: list[tuple[LiveRule, Truth]] = [
        (rule, what)
        for rule, what in about
        if rule.definition.action == Action.PUBLISH
        and what is Truth.YES
        and creator.matches(rule.definition.creators) is Truth.YES
    ]
    if exceptions:
        return Verdict.PUBLISHED, exceptions

    verdicts, said = [], []
    for rule, what in about:
        action = rule.definition.action
        if action == Action.PUBLISH or not (who := creator.matches(rule.definition.creators)):
            continue
        said.append((rule, min(what, who)))
        if action == Action.BLOCK and what is Truth.YES and (who is Truth.YES or block_unknown):
            verdicts.append(Verdict.BLOCKED)
        elif action != Action.FLAG:
            verdicts.append(Verdict.HELD)
    return strictest(*verdicts), said


def _fired(rule: LiveRule, answer: Truth) -> Fired:
    return Fired(
        rule_id=rule.id,
        name=rule.name,
        sentence=sentence(rule.definition, site=rule.site),
        action=rule.definition.action.value,
        answer=answer.name.lower(),
        site=rule.site,
        rule=rule.definition.as_json(),
    )
