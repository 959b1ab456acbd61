"""Changed thresholds and new rules, from the owner's approvals and rejections.

Each candidate is replayed on the wall's recent posts. It is suggested if it comes closer to enough of the owner's
reviews, after a penalty for each review that it goes against and each post that it changes which the owner left alone.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import pydantic
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from classifier.classes import CLASSES
from people.creators.truth import Truth
from people.models import Member
from rules.content import Content, InClass
from rules.judging import LiveRule, content_answer
from rules.presets import hold_from
from rules.spec import Action, Definition
from rules.verdicts import Verdict
from walls.models import Revision, Status
from walls.tuning.replay import Replay, judged_before
from walls.tuning.suggestions.suggestion import MEMORY, Suggestion

SAMPLE = 150
MAX_THRESHOLDS = 20
LEAST_SCORE = 3
GONE_AGAINST, DISTURBED = 2, 0.5
THRESHOLDS = [step / 20 for step in range(5, 20)]
SEVERITY: dict[str, int] = {verdict: rank for rank, verdict in enumerate(Verdict)}


@dataclass(frozen=True)
class Case:
    revision: Revision
    content: Content
    today: Verdict


@dataclass
class Candidate:
    """A rule, and once it is replayed, what it would have done."""

    subject: str
    rule: Definition
    replaces: LiveRule | None = None
    agreed: list[Revision] = field(default_factory=list)
    gone_against: int = 0
    disturbed: int = 0

    @property
    def score(self) -> float:
        return len(self.agreed) - GONE_AGAINST * self.gone_against - DISTURBED * self.disturbed


def from_reviews(owner: Member) -> Iterator[Suggestion]:
    recent = judged_before(owner).filter(created_at__gte=timezone.now() - MEMORY)
    reviewed = list(recent.exclude(reviewed_at=None)[:SAMPLE])
    if len(reviewed) < LEAST_SCORE:
        return
    replay = Replay(owner)
    reviews = _cases(replay, reviewed)
    left_alone = _cases(replay, list(recent.filter(reviewed_at=None).exclude(owner_verdict=Status.HELD)[:SAMPLE]))
    candidates = [*_changed_thresholds(replay), *_new_class_rules(replay), *_new_mark_rules(reviews)]
    for candidate in candidates:
        _weigh(candidate, replay, reviews)
        if candidate.score >= LEAST_SCORE:
            _weigh(candidate, replay, left_alone)

    subjects: set[str] = set()
    explained: set[Revision] = set()
    # The sort is stable, and the mildest change on each subject comes first.
    for best in sorted(candidates, key=lambda candidate: -candidate.score):
        if best.score >= LEAST_SCORE and best.subject not in subjects and not explained.issuperset(best.agreed):
            subjects.add(best.subject)
            explained.update(best.agreed)
            yield Suggestion(
                subject=best.subject,
                rule=best.rule,
                replaces=best.replaces,
                evidence=_evidence(best),
                posts=tuple(revision.post for revision in best.agreed),
            )


def _cases(replay: Replay, revisions: list[Revision]) -> list[Case]:
    judged = ((revision, revision.content, replay.verdict(revision, replay.rules)) for revision in revisions)
    return [Case(revision, content, today) for revision, content, today in judged if content and today]


def _changed_thresholds(replay: Replay) -> Iterator[Candidate]:
    for rule, leaf in _on_one_class(replay)[:MAX_THRESHOLDS]:
        for moved in _moves(leaf, rule.definition.action):
            yield Candidate(f"rule {rule.id}", rule.definition.model_copy(update={"content": moved}), rule)


def _new_class_rules(replay: Replay) -> Iterator[Candidate]:
    ruled = {leaf.name for rule, leaf in _on_one_class(replay) if rule.definition.creators.is_everyone}
    for name in CLASSES:
        if name not in ruled:
            yield from (Candidate(f"class {name}", hold_from(name, least)) for least in reversed(THRESHOLDS))


def _new_mark_rules(reviews: list[Case]) -> Iterator[Candidate]:
    """Rules against the domains and tags that rejected posts share."""
    rejected = [case.content for case in reviews if case.revision.owner_verdict == Status.BLOCKED]
    marks = Counter(("domain", domain.removeprefix("www.")) for content in rejected for domain in content.domains)
    marks += Counter(("tag", tag) for content in rejected for tag in content.tags)
    for (key, mark), _count in sorted(marks.items(), key=lambda item: (-item[1], item[0]))[:10]:
        with suppress(pydantic.ValidationError):  # An image can carry a tag that no rule can name.
            yield Candidate(f"{key} {mark}", Definition.model_validate({"content": {key: mark}, "action": "block"}))


def _on_one_class(replay: Replay) -> list[tuple[LiveRule, InClass]]:
    return [
        (rule, leaf)
        for rule in replay.rules
        if isinstance(leaf := rule.definition.content, InClass)
        and leaf.name != "non_neutral"
        and rule.definition.action != Action.PUBLISH
    ]


def _moves(leaf: InClass, action: Action) -> list[InClass]:
    """The leaf with one of its two bounds moved, the smallest move first."""
    lower = leaf.min - leaf.tolerance
    if action == Action.NOTIFY:
        bands = [(at, at) for at in THRESHOLDS]
    else:
        bands = [(at, max(at, leaf.min)) for at in THRESHOLDS] + [(lower, at) for at in THRESHOLDS if at >= lower]
    bands.sort(key=lambda band: abs(band[0] - lower) + abs(band[1] - leaf.min))
    return [
        InClass.model_validate({"class": leaf.name, "min": high, "tolerance": min(1, round(high - low, 9))})
        for low, high in bands
    ]


def _weigh(candidate: Candidate, replay: Replay, cases: list[Case]) -> None:
    old = candidate.replaces
    rules = replay.rules_with(LiveRule(old.id if old else None, "", False, candidate.rule))
    for case in cases:
        was = content_answer(old.definition, case.content) if old else Truth.NO
        if content_answer(candidate.rule, case.content) is was:
            continue
        verdict, wanted = replay.verdict(case.revision, rules), SEVERITY[case.revision.owner_verdict]
        if verdict is None or verdict == case.today:
            continue
        if not case.revision.reviewed_at:
            candidate.disturbed += 1
        elif abs(SEVERITY[verdict] - wanted) < abs(SEVERITY[case.today] - wanted):
            candidate.agreed.append(case.revision)
        else:
            candidate.gone_against += 1


def _evidence(candidate: Candidate) -> str:
    approved = sum(revision.owner_verdict == Status.PUBLISHED for revision in candidate.agreed)
    if approved:
        found = ngettext(
            "You approved %d post that this would treat more gently.",
            "You approved %d posts that this would treat more gently.",
            approved,
        )
    else:
        found = ngettext(
            "You turned down %d post that this would treat more strictly.",
            "You turned down %d posts that this would treat more strictly.",
            len(candidate.agreed),
        )
    others = candidate.gone_against + candidate.disturbed
    cost = ngettext("It would also change %d other recent post.", "It would also change %d other recent posts.", others)
    return " ".join([found % len(candidate.agreed), cost % others if others else _("It would change no other.")])
