"""The classes that a text can belong to. Cheap to import."""

from dataclasses import dataclass
from typing import Any

ABUSE_CLASSES: tuple[str, ...] = ("violence", "vulgar", "offensive", "hate", "sex")
CLASSES: tuple[str, ...] = (*ABUSE_CLASSES, "spam", "political")


@dataclass(frozen=True)
class Classification:
    """A membership in [0, 1] for each of `CLASSES`, all 0 when the text is neutral, and the obscenity score."""

    neutral: bool
    classes: dict[str, float]
    obscenity: float

    def as_dict(self) -> dict[str, Any]:
        return {"neutral": self.neutral, "classes": dict(self.classes), "obscenity": self.obscenity}
