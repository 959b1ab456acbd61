"""Which of a wall's recent posts a draft rule would change."""

import time
from dataclasses import dataclass, field

from people.models import Member
from plumbing.limits import spend
from rules.editing import check_rule
from rules.judging import LiveRule
from rules.models import Rule
from rules.spec import RuleSpec
from rules.verdicts import Verdict, strictest
from walls.models import Post
from walls.tuning.replay import Replay, judged_before

RECENT = 200
SECONDS = 3


@dataclass(frozen=True)
class Change:
    post: Post
    before: Verdict
    after: Verdict
    reviewed: bool
    """Whether the owner has decided this post themselves, which no rule overrides."""


@dataclass
class Trial:
    examined: int = 0
    untold: int = 0
    """How many of them depend on something that a preview may not tell."""
    changes: list[Change] = field(default_factory=list)


def try_rule(*, owner: Member, spec: RuleSpec, replaces: Rule | None = None) -> Trial:
    """Compare today's rules with and without the draft, which is tried as if it were in force."""
    check_rule(spec, owner=owner)
    spend("preview", by=owner.pk, limit=60)
    replay, trial = Replay(owner), Trial()
    drafted = replay.rules_with(LiveRule(replaces.pk if replaces else None, spec.name, False, spec))
    deadline = time.monotonic() + SECONDS  # Each new author can mean a search of the graph.
    for revision in judged_before(owner)[:RECENT]:
        trial.examined += 1
        before, after = replay.verdict(revision, replay.rules), replay.verdict(revision, drafted)
        if before is None or after is None:
            trial.untold += 1
        else:
            others = (revision.site_verdict, revision.consent_verdict)
            before, after = strictest(before, *others), strictest(after, *others)
            if before != after:
                trial.changes.append(Change(revision.post, before, after, reviewed=bool(revision.reviewed_at)))
        if time.monotonic() > deadline:
            break
    return trial
