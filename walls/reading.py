"""Turns a post's words and pictures into the plain values that rules and word filters look at."""

from collections.abc import Sequence
from dataclasses import dataclass

from classifier import service as classifier
from classifier.classes import CLASSES
from plaintext.marks import domains, hashtags
from rules.content import Content
from walls.pictures.models import Picture


@dataclass(frozen=True)
class Reading:
    texts: tuple[str, ...]
    content: Content
    model_version: str
    problem: str
    """Why a picture could not be read in full, if one could not."""


def read(text: str, *, context: str = "", pictures: Sequence[Picture] = ()) -> Reading:
    """Classify each text by itself, so that friendly words cannot dilute abuse in a picture."""
    texts = (text, *(words for picture in pictures for words in picture.texts if words))
    results = [classifier.classify(words, context) for words in texts]
    memberships = {name: max(result.classes[name] for result in results) for name in CLASSES}
    memberships["obscenity"] = max(result.obscenity for result in results)
    memberships["non_neutral"] = float(any(not result.neutral for result in results))
    content = Content(
        memberships=memberships,
        has_image=bool(pictures),
        domains=frozenset().union(*map(domains, texts)),
        tags=frozenset().union(*map(hashtags, texts), *(picture.tags for picture in pictures)),
    )
    problem = next((picture.problem for picture in pictures if picture.problem), "")
    return Reading(texts, content, classifier.model_version(), problem)
