from enum import StrEnum


class Verdict(StrEnum):
    """What becomes of a post, from the mildest to the strictest."""

    PUBLISHED = "published"
    HELD = "held"
    BLOCKED = "blocked"


def strictest(*verdicts: str) -> Verdict:
    return max(map(Verdict, verdicts), key=list(Verdict).index, default=Verdict.PUBLISHED)
