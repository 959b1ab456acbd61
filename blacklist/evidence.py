"""Whether an author's conduct meets a rule's conditions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from blacklist.models import Ban, Cause, Ending
from blacklist.spec import AbusivePosts, BlacklistRuleSpec, BlockedShare, TimesBanned
from blacklist.tallies import NEVER, Tally, across_the_site


@dataclass(frozen=True)
class Evidence:
    """An author's record as one wall sees it, or as the site does where `owner_id` is None."""

    author_id: int
    owner_id: int | None
    tallies: Mapping[timedelta, Sequence[Tally]]
    bans: Sequence[Ban]
    now: datetime

    def convicts(self, spec: BlacklistRuleSpec) -> bool:
        """Every condition on conduct holds, and something has happened since the last ban here ended."""
        return all(self._meets(part) for part in spec.conduct) and self._has_news(spec)

    def posts(self, part: BlockedShare) -> tuple[int, int]:
        """How many posts were blocked, and how many decided."""
        walls = self._walls(part)
        return sum(wall.blocked for wall in walls), sum(wall.decided for wall in walls)

    def times_banned(self, part: TimesBanned) -> int:
        """Another wall counts once however often it bans, and not at all where it only echoed other walls."""
        bans = [
            ban
            for ban in self.bans
            if ban.began_at >= self.now - part.window and ban.cause != Cause.MATCH and ban.ending != Ending.REPLACED
        ]
        if part.scope == "wall":
            return sum(ban.owner_id == self.owner_id for ban in bans)
        here = (self.owner_id, None)
        elsewhere = {ban.owner_id for ban in bans if ban.owner_id not in here and ban.cause != Cause.RECORD}
        return sum(ban.owner_id in here for ban in bans) + len(elsewhere)

    def _meets(self, part: BlockedShare | TimesBanned | AbusivePosts) -> bool:
        match part:
            case BlockedShare():
                blocked, decided = self.posts(part)
                return blocked > 0 and decided >= part.min_attempts and blocked / decided >= part.min
            case TimesBanned():
                return self.times_banned(part) >= part.min
            case AbusivePosts():
                return sum(wall.abusive for wall in self.tallies[part.window]) >= part.min

    def _has_news(self, spec: BlacklistRuleSpec) -> bool:
        here = [ban for ban in self.bans if ban.owner_id == self.owner_id]
        if any(ban.is_active for ban in here):
            return False
        if not here:
            return True
        free_since = max(ban.ends_at or NEVER for ban in here)
        # A rule that counts posts needs a new one of those; `times_banned` alone takes any in its scope.
        parts = [part for part in (spec.blocked_share, spec.abusive_posts) if part] or spec.conduct
        return any(self._last_offence(part) > free_since for part in parts)

    def _last_offence(self, part: BlockedShare | TimesBanned | AbusivePosts) -> datetime:
        if isinstance(part, AbusivePosts):
            return max((wall.last_abusive_at for wall in self.tallies[part.window]), default=NEVER)
        return max((wall.last_blocked_at for wall in self._walls(part) if wall.blocked), default=NEVER)

    def _walls(self, part: BlockedShare | TimesBanned) -> list[Tally]:
        walls = self.tallies[part.window]
        if part.scope == "wall":
            return [wall for wall in walls if wall.owner_id == self.owner_id]
        return across_the_site(walls, author_id=self.author_id, asking=self.owner_id)
