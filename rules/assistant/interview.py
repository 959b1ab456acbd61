"""From the answers so far, to the next message and to ordinary rules. The caller keeps the answers."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pydantic import Field, StrictBool, field_validator

from classifier.classes import CLASSES
from people.models import Member
from plumbing.schemas import Body
from rules.assistant.belief import Belief, Floats, infer
from rules.assistant.samples import Sample, live_samples
from rules.content import InClass, leaves_of
from rules.editing import replace_rules
from rules.models import Origin, Rule
from rules.presets import block_from, hold_from, ready_made_rules
from rules.spec import RuleSpec

MAX_QUESTIONS = 30
QUESTIONS_A_CLASS = 6
LEAST_A_CLASS = 2


class Answer(Body):
    id: str = Field(max_length=40)
    accept: StrictBool


class Progress(Body):
    classes: list[str] = Field(list(CLASSES), max_length=len(CLASSES), description="Leave out those to skip.")
    answers: list[Answer] = Field([], max_length=200)

    @field_validator("classes")
    @classmethod
    def _are_classes(cls, names: list[str]) -> list[str]:
        if not set(names) <= set(CLASSES):
            raise ValueError(_("The classes are %(classes)s.") % {"classes": ", ".join(CLASSES)})
        return [name for name in CLASSES if name in names]


@dataclass(frozen=True)
class Step:
    message: Sample | None
    """None when there is nothing more to ask."""
    remaining: int
    covered: list[str]
    """The classes that were asked about. One that has no rule in `rules` is one that the owner does not mind."""
    rules: list[RuleSpec]


def next_step(progress: Progress) -> Step:
    return step_among(live_samples(), progress)


def step_among(samples: Sequence[Sample], progress: Progress) -> Step:
    by_id = {sample.id: sample for sample in samples}
    accepted = {answer.id: answer.accept for answer in progress.answers}
    if unknown := accepted.keys() - by_id.keys():
        raise ValidationError(_("There is no sample message “%(id)s”. Please start again.") % {"id": unknown.pop()})
    answered = [by_id[id] for id in accepted]
    belief = infer(_memberships(answered), np.array(list(accepted.values()), dtype=bool))

    topics = [sample.topic for sample in answered]
    covered = [name for name in progress.classes if name in topics]
    showable = [sample for sample in samples if _may_show(sample, progress.classes)]
    unasked = [sample for sample in showable if sample.id not in accepted]
    wanted = min(MAX_QUESTIONS, QUESTIONS_A_CLASS * len(progress.classes))
    remaining = min(len(unasked), max(0, wanted - sum(topic in progress.classes for topic in topics)))
    message = None
    if remaining:
        neglected = [sample for sample in unasked if topics.count(sample.topic) < LEAST_A_CLASS]
        candidates = neglected or unasked
        message = candidates[belief.most_telling(_memberships(candidates), _memberships(showable))]
    return Step(message, remaining, covered, list(_rules(belief, covered)))


def save_rules(*, owner: Member, progress: Progress) -> list[Rule]:
    step = next_step(progress)
    if not step.covered:
        raise ValidationError(_("Answer at least one message first."))
    old = replaced_rules(owner, step.covered)
    return replace_rules(owner=owner, old=old, new=step.rules, origin=Origin.ASSISTANT)


def replaced_rules(owner: Member, covered: Collection[str]) -> Iterator[Rule]:
    """A preset's rules and the assistant's earlier ones make way, or the answers could never loosen them."""
    yield from (rule for rule in ready_made_rules(owner) if _is_about(rule, covered))


def overlapping_rules(owner: Member, covered: Collection[str]) -> list[Rule]:
    """The owner's own rules about the same classes, which stay."""
    return [rule for rule in owner.rules.filter(origin=Origin.OWN).order_by("pk") if _is_about(rule, covered)]


def _is_about(rule: Rule, classes: Collection[str]) -> bool:
    names = {leaf.name for leaf in leaves_of(rule.spec.content) if isinstance(leaf, InClass)}
    return any(("vulgar" if name == "obscenity" else name) in classes for name in names)


def _may_show(sample: Sample, classes: Collection[str]) -> bool:
    """Whoever skips a class may well not want to read it, so nothing that was written to show it is shown."""
    return sample.topic in classes and any(sample.memberships)


def _memberships(samples: Sequence[Sample]) -> Floats:
    return np.array([sample.memberships for sample in samples]).reshape(len(samples), len(CLASSES))


def _rules(belief: Belief, classes: Sequence[str]) -> Iterator[RuleSpec]:
    for name in classes:
        if limit := belief.limit(CLASSES.index(name)):
            if limit.block_from is None:
                yield hold_from(name, limit.hold_from)
            else:
                yield block_from(name, limit.block_from, hold_from=limit.hold_from)
