"""Does this author fit that creator specification?"""

import operator
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any
from unicodedata import normalize

from people.attributes import FIELDS, known_attributes, site_attributes
from people.creators.spec import AttributeCondition, Creators, RelationshipCondition, Value
from people.creators.truth import Truth, all_of
from people.graph import Paths
from people.models import Group, Member, RelationshipType

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "in": operator.eq,
}


class Creator:
    """An author as one wall's owner may know them. It remembers what it has looked up, so make one for each post.

    `unhurried` lifts the graph's search budget; without it, `matches` may raise people.graph.SearchTooLarge.
    `attributes` stands in for the author's known attributes. With no owner, only what is public is known.
    """

    def __init__(
        self,
        *,
        author: Member,
        owner: Member | None,
        unhurried: bool = False,
        attributes: Mapping[str, Value] | None = None,
    ) -> None:
        self.author = author
        self.owner = owner
        self.unhurried = unhurried
        self._attributes = attributes
        self._paths: dict[tuple[int, str], Paths] = {}
        self._ids: dict[str, int | None] = {}

    @property
    def attributes(self) -> Mapping[str, Value]:
        if self._attributes is None:
            self._attributes = known_attributes(author=self.author, owner=self.owner)
        return self._attributes

    def matches(self, spec: Creators) -> Truth:
        """Maybe means that nothing says no, and an attribute is unknown."""
        return all_of(self._answers(spec))

    def has(self, condition: AttributeCondition) -> Truth:
        needs_no_profile = self._attributes is None and condition.name not in FIELDS
        known = (site_attributes(self.author) if needs_no_profile else self.attributes).get(condition.name)
        if known is None:
            return Truth.MAYBE
        compare = COMPARISONS[condition.op]
        return Truth.of(any(compare(_comparable(known), _comparable(value)) for value in condition.values))

    def related(self, condition: RelationshipCondition) -> Truth:
        if condition.of is None and self.owner is None:
            return Truth.MAYBE
        source = self._id_of(condition.of)
        bounds = {name: getattr(condition, name) for name in ("min_depth", "max_depth", "min_trust", "max_trust")}
        types = [condition.type] if condition.type else list(RelationshipType)
        found = source is not None and any(self._paths_from(source, type).within(**bounds) for type in types)
        return Truth.of(found != condition.absent)

    def _answers(self, spec: Creators) -> Iterator[Truth]:
        """The cheapest first."""
        if spec.members:
            yield Truth.of(self.author.username.lower() in map(str.lower, spec.members))
        yield from map(self.has, spec.attributes)
        if spec.groups:
            yield Truth.of(not self._groups.isdisjoint(map(str.casefold, spec.groups)))
        yield from map(self.related, spec.relationships)

    @cached_property
    def _groups(self) -> set[str]:
        groups = Group.objects.filter(owner=self.owner, members=self.author)
        return {name.casefold() for name in groups.values_list("name", flat=True)}

    def _id_of(self, name: str | None) -> int | None:
        if self.owner and (name is None or name.lower() == self.owner.username):
            return self.owner.pk
        assert name is not None
        if name not in self._ids:
            self._ids[name] = Member.objects.filter(username=name.lower()).values_list("pk", flat=True).first()
        return self._ids[name]

    def _paths_from(self, source: int, type: str) -> Paths:
        if (source, type) not in self._paths:
            self._paths[source, type] = Paths(source=source, target=self.author.pk, type=type, unhurried=self.unhurried)
        return self._paths[source, type]


def _comparable(value: Value) -> Value:
    return normalize("NFKC", value).casefold().strip() if isinstance(value, str) else round(value, 9)
