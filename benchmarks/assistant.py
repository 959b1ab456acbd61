"""How well the setup assistant's rules agree with simulated owners, on messages that it never shows.

    python -m benchmarks.assistant [CORPUS]

An owner rejects a message that reaches their hidden threshold in any class, and gets one answer in ten wrong. The
rules agree on a message when they publish what the owner accepts, or hold or block what the owner rejects. The fresh
messages are the non-neutral ones among the model-written test texts and, if it is given, in a sample of the corpus.
"""

# Django has to be set up before the rules can be imported.
# ruff: noqa: E402

import argparse
import gzip
import json
import os
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from pathlib import Path

import django
import numpy as np
from numpy.typing import NDArray

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "filteredwall.settings")
django.setup()

from classifier.classes import CLASSES
from classifier.service import classify, model_version
from people.creators.matching import Creator
from people.models import Member
from rules.assistant.interview import Answer, Progress, step_among
from rules.assistant.samples import MESSAGES, Sample, classified
from rules.content import Content
from rules.judging import LiveRule, owner_verdict
from rules.presets import BALANCED
from rules.spec import RuleSpec
from rules.verdicts import Verdict

Floats = NDArray[np.float64]

WRONG = 0.1
ROWS_A_SOURCE = 100
OWNERS: dict[str, Callable[[np.random.Generator], Floats]] = {
    "each threshold anywhere in 0.2-0.9": lambda random: random.uniform(0.2, 0.9, len(CLASSES)),
    "all within 0.15 of one level": lambda random: random.uniform(0.3, 0.8) + random.uniform(-0.15, 0.15, len(CLASSES)),
    "0.2-0.9, and two classes not minded": lambda random: random.permutation(
        [*random.uniform(0.2, 0.9, len(CLASSES) - 2), np.inf, np.inf]
    ),
}


def interview(samples: Sequence[Sample], thresholds: Floats, random: np.random.Generator) -> list[RuleSpec]:
    progress = Progress()
    while (step := step_among(samples, progress)).message:
        accepts = (np.array(step.message.memberships) < thresholds).all()
        progress.answers.append(Answer(id=step.message.id, accept=bool(accepts != (random.random() < WRONG))))
    return step.rules


def verdicts(specs: Sequence[RuleSpec], fresh: Floats) -> NDArray[np.str_]:
    rules = [LiveRule(None, "", False, spec) for spec in specs]
    creator = Creator(author=Member(pk=1), owner=Member(pk=2))
    contents = (Content(dict(zip(CLASSES, row, strict=True))) for row in fresh.tolist())
    return np.array([owner_verdict(rules, content, creator, block_unknown=False) for content in contents])


def non_neutral(lines: Iterable[str]) -> Floats:
    found = (classify(json.loads(line)["text"]) for line in lines)
    return np.array([[each.classes[name] for name in CLASSES] for each in found if not each.neutral])


def fresh_messages(corpus: Path | None) -> dict[str, Floats]:
    written = sorted(Path(str(MESSAGES)).parent.glob("test-*.jsonl"))
    fresh = {"written": non_neutral(line for file in written for line in file.read_text("utf-8").splitlines())}
    if corpus:
        lines: list[str] = []
        for source in sorted(corpus.glob("*.jsonl.gz")):
            with gzip.open(source, "rt", encoding="utf-8") as rows:
                lines += islice(rows, ROWS_A_SOURCE)
        fresh["corpus"] = non_neutral(lines)
    return fresh


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", nargs="?", type=Path)
    parser.add_argument("--owners", type=int, default=30, help="of each kind")
    parser.add_argument("--seed", type=int, default=2013)
    options = parser.parse_args()

    random = np.random.default_rng(options.seed)
    samples, fresh = classified(MESSAGES.read_text("utf-8")), fresh_messages(options.corpus)
    balanced = {name: verdicts(BALANCED, messages) for name, messages in fresh.items()}
    print(f"Model {model_version()}; fresh messages:", {name: len(messages) for name, messages in fresh.items()})
    print(f"{'owners':38}{'messages':10}agreement  worst tenth  held  wrongly blocked  balanced preset")
    for kind, draw in OWNERS.items():
        owners = [draw(random) for _ in range(options.owners)]
        learnt = [interview(samples, thresholds, random) for thresholds in owners]
        for name, messages in fresh.items():
            accepts = np.array([(messages < thresholds).all(axis=1) for thresholds in owners])
            found = np.array([verdicts(rules, messages) for rules in learnt])
            agreement = ((found == Verdict.PUBLISHED) == accepts).mean(axis=1)
            print(
                f"{kind:38}{name:10}{agreement.mean():9.1%}{np.quantile(agreement, 0.1):13.1%}"
                f"{(found == Verdict.HELD).mean():6.0%}{(accepts & (found == Verdict.BLOCKED)).mean():17.1%}"
                f"{((balanced[name] == Verdict.PUBLISHED) == accepts).mean():17.1%}"
            )


if __name__ == "__main__":
    main()
