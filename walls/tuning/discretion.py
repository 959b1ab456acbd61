"""A preview can be repeated at will with any rule, so it must not become a way to read what is private."""

from people.creators.matching import Creator
from people.creators.spec import AttributeCondition, Creators, RelationshipCondition
from people.creators.truth import Truth
from people.graph import SearchTooLarge
from people.models import Member


class DiscreetCreator(Creator):
    """Answers maybe where the truth would give away the trust that another member has set, or would take too long.

    `withheld` turns true when that leaves a match in doubt. The `secret` attributes are treated in the same way.
    """

    def __init__(self, *, author: Member, owner: Member, secret: frozenset[str] = frozenset()) -> None:
        super().__init__(author=author, owner=owner)
        self.secret = secret
        self.withheld = self._declined = False

    def matches(self, spec: Creators) -> Truth:
        self._declined = False
        answer = super().matches(spec)
        self.withheld |= self._declined and answer is Truth.MAYBE
        return answer

    def has(self, condition: AttributeCondition) -> Truth:
        return self._decline() if condition.name in self.secret else super().has(condition)

    def related(self, condition: RelationshipCondition) -> Truth:
        try:
            if not condition.bounds_trust or self._needs_only_the_owners_trust(condition):
                return super().related(condition)
            if self._holds(condition, min_trust=0, max_trust=1):
                return self._decline()
            return Truth.of(condition.absent)
        except SearchTooLarge:
            return self._decline()

    def _needs_only_the_owners_trust(self, condition: RelationshipCondition) -> bool:
        assert self.owner is not None
        if condition.of is not None and condition.of.lower() != self.owner.username:
            return False
        # A longer path can only raise the trust, so a direct edge that is high enough settles a lower bound.
        return condition.max_depth == 1 or (condition.max_trust == 1 and self._holds(condition, max_depth=1))

    def _holds(self, condition: RelationshipCondition, **changes: float) -> bool:
        return super().related(condition.model_copy(update={**changes, "absent": False})) is Truth.YES

    def _decline(self) -> Truth:
        self._declined = True
        return Truth.MAYBE
