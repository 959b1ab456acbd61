"""The shape of a blacklist rule, in the API, in exported settings and in the database."""

from datetime import timedelta
from typing import Annotated, Literal, Self

from django.utils.translation import gettext as _
from pydantic import (
    BeforeValidator,
    Field,
    PlainSerializer,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from people.creators.spec import Condition, Creators, Fraction
from plumbing.durations import Duration, in_iso
from plumbing.schemas import whole


class Spelled(timedelta):
    """A duration that remembers how it was written, so that "PT48H" does not read back as "P2D"."""

    spelling = ""


def _keep_spelling(value: object, parse: ValidatorFunctionWrapHandler) -> timedelta:
    parsed = parse(value)
    duration = Spelled(parsed.days, parsed.seconds, parsed.microseconds)
    duration.spelling = value if isinstance(value, str) and len(value) < 40 else ""
    return duration


def _spelling(duration: timedelta) -> str:
    return getattr(duration, "spelling", "") or in_iso(duration)


Length = Annotated[Duration, WrapValidator(_keep_spelling), PlainSerializer(_spelling, return_type=str)]
Count = Annotated[int, Field(ge=1, le=1_000_000, strict=True), BeforeValidator(whole)]
Scope = Literal["wall", "site"]


class BlockedShare(Condition):
    min: Fraction
    scope: Scope = "wall"
    window: Length = timedelta(days=7)
    min_attempts: Count = 3


class TimesBanned(Condition):
    min: Count
    scope: Scope = "wall"
    window: Length = timedelta(days=30)


class AbusivePosts(Condition):
    """Counted over all walls, whatever their owners decided. For the site's own rules."""

    min: Count
    window: Length = timedelta(days=1)


class BlacklistRuleSpec(Condition):
    """All the conditions that are given must hold. With no `duration`, the ban is for good."""

    creators: Creators | None = None
    blocked_share: BlockedShare | None = None
    times_banned: TimesBanned | None = None
    abusive_posts: AbusivePosts | None = None
    duration: Length | None = None

    @model_validator(mode="after")
    def _has_a_condition(self) -> Self:
        if not self.conduct and not self.picks_authors:
            raise ValueError(_("A blacklist rule needs at least one condition: who the author is, or what they did."))
        return self

    @property
    def conduct(self) -> list[BlockedShare | TimesBanned | AbusivePosts]:
        """The conditions on what the author did. Without any, the ban holds while the author matches `creators`."""
        return [part for part in (self.blocked_share, self.times_banned, self.abusive_posts) if part]

    @property
    def picks_authors(self) -> bool:
        return self.creators is not None and not self.creators.is_everyone

    @property
    def looks_at_all_walls(self) -> bool:
        return any(isinstance(part, AbusivePosts) or part.scope == "site" for part in self.conduct)
