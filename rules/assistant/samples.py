"""The messages that the assistant shows, with the memberships that the live model gives them."""

import json
from dataclasses import dataclass
from hashlib import sha256
from importlib.resources import files

from django.core.cache import cache
from django.utils.translation import gettext as _

from classifier import service as classifier
from classifier.classes import CLASSES
from plumbing.refusals import Refusal

MESSAGES = files("classifier") / "data" / "written" / "assistant.jsonl"
KEEP_FOR = 30 * 86_400


class Unavailable(Refusal):
    status = 503


@dataclass(frozen=True)
class Sample:
    id: str
    text: str
    topic: str
    """The class that it was written to show."""
    memberships: tuple[float, ...]
    """In the order of `CLASSES`. All 0 where the model finds it neutral."""


def live_samples() -> list[Sample]:
    """Classifying them takes a few seconds, so all processes share the result for each model and file."""
    written = MESSAGES.read_text(encoding="utf-8")
    try:
        key = f"assistant:{_digest(classifier.model_version() + written)}"
        samples = cache.get_or_set(key, lambda: classified(written), KEEP_FOR)
    except classifier.ModelError:
        raise Unavailable(_("The assistant needs the classifier, whose model is missing or damaged.")) from None
    return samples or []


def classified(written: str) -> list[Sample]:
    samples = []
    for row in map(json.loads, written.splitlines()):
        text, classes = row["text"], classifier.classify(row["text"]).classes
        samples.append(Sample(_digest(text), text, next(iter(row["labels"])), tuple(classes[name] for name in CLASSES)))
    return samples


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:12]
