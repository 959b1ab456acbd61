"""What a post contains, and the Boolean tree of conditions that a rule asks of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Any, Literal
from unicodedata import normalize

import regex
from django.utils.translation import gettext as _
from pydantic import BeforeValidator, Field, TypeAdapter, field_validator

from classifier.classes import CLASSES
from people.creators.spec import Condition, Fraction
from people.creators.truth import Truth, all_of, any_of, at_least
from plaintext.marks import normal_domain

MAX_NESTING = 8
MAX_LEAVES = 64
MEASURES = (*CLASSES, "obscenity", "non_neutral")
# Where no rule gives a threshold, a post belongs to a class from this membership.
BELONGS_FROM = 0.5
TAG = regex.compile(r"#?[^\s#,]+")
DOMAIN = regex.compile(r"[\w-]+(\.[\w-]+)*\.?")


@dataclass(frozen=True)
class Content:
    """`memberships` has a value for each of `MEASURES`; one that is left out counts as 0.

    `domains` are spelt as plaintext.marks gives them.
    """

    memberships: Mapping[str, float] = field(default_factory=dict)
    has_image: bool = False
    domains: frozenset[str] = frozenset()
    tags: frozenset[str] = frozenset()

    @cached_property
    def plain_tags(self) -> frozenset[str]:
        return frozenset(map(_plain_tag, self.tags))


class InClass(Condition):
    name: str = Field(alias="class", json_schema_extra={"enum": list(MEASURES)})
    min: Fraction
    tolerance: Fraction = 0.0

    @field_validator("name")
    @classmethod
    def _is_measured(cls, name: str) -> str:
        if name not in MEASURES:
            raise ValueError(_("The classes are %(classes)s.") % {"classes": ", ".join(MEASURES)})
        return name

    def answer(self, content: Content) -> Truth:
        membership = content.memberships.get(self.name, 0.0)
        if not at_least(membership, self.min - self.tolerance):
            return Truth.NO
        return Truth.YES if at_least(membership, self.min) else Truth.MAYBE


class Has(Condition):
    has: Literal["image", "link"]

    def answer(self, content: Content) -> Truth:
        return Truth.of(content.has_image if self.has == "image" else bool(content.domains))


class Tagged(Condition):
    tag: str = Field(max_length=100)

    @field_validator("tag")
    @classmethod
    def _is_one_word(cls, tag: str) -> str:
        if not TAG.fullmatch(tag):
            raise ValueError(_("A tag is one word, such as “spoiler”."))
        return tag

    def answer(self, content: Content) -> Truth:
        return Truth.of(_plain_tag(self.tag) in content.plain_tags)


class LinksTo(Condition):
    domain: str = Field(max_length=253)

    @field_validator("domain")
    @classmethod
    def _is_bare(cls, domain: str) -> str:
        if not (DOMAIN.fullmatch(domain) and normal_domain(domain)):
            raise ValueError(_("A domain looks like “shop.example”, with nothing before or after it."))
        return domain

    @cached_property
    def ending(self) -> str:
        return f".{normal_domain(self.domain)}"

    def answer(self, content: Content) -> Truth:
        return Truth.of(any(f".{domain}".endswith(self.ending) for domain in content.domains))


class All(Condition):
    all: list["Node"] = Field(min_length=1)

    def answer(self, content: Content) -> Truth:
        return all_of(part.answer(content) for part in self.all)


class AnyOf(Condition):
    any: list["Node"] = Field(min_length=1)

    def answer(self, content: Content) -> Truth:
        return any_of(part.answer(content) for part in self.any)


class Not(Condition):
    part: "Node" = Field(alias="not")

    def answer(self, content: Content) -> Truth:
        return self.part.answer(content).negated()


Leaf = InClass | Has | Tagged | LinksTo
KINDS: dict[str, type[Condition]] = {
    "all": All,
    "any": AnyOf,
    "not": Not,
    "class": InClass,
    "has": Has,
    "tag": Tagged,
    "domain": LinksTo,
}


def _of_its_kind(written: object) -> object:
    """Choose the kind by its key, so that a fault is reported once rather than once for every kind."""
    if isinstance(written, Condition):
        return written
    if isinstance(written, dict) and len(keys := KINDS.keys() & written.keys()) == 1:
        return KINDS[keys.pop()].model_validate(written)
    raise ValueError(_("A condition has exactly one of the keys %(keys)s.") % {"keys": ", ".join(KINDS)})


def _within_limits(written: object) -> object:
    """Runs before parsing and stops at the limit, so that a huge tree costs no more than a lawful one."""
    unseen, leaves = [(written, 0)], 0
    while unseen:
        node, depth = unseen.pop()
        parts = _parts(node)
        leaves += not parts
        if depth > MAX_NESTING:
            raise ValueError(_("Conditions can be nested at most %(most)d deep.") % {"most": MAX_NESTING})
        if leaves + len(unseen) + len(parts) > MAX_LEAVES:
            raise ValueError(_("A rule has at most %(most)d conditions (leaves).") % {"most": MAX_LEAVES})
        unseen += [(part, depth + 1) for part in parts]
    return written


def _parts(node: object) -> list[Any]:
    match node:
        case {"all": list(parts)} | {"any": list(parts)}:
            return parts
        case {"not": part}:
            return [part]
    return []


Node = Annotated[All | AnyOf | Not | Leaf, BeforeValidator(_of_its_kind)]
Tree = Annotated[Node, BeforeValidator(_within_limits)]
parse_tree = TypeAdapter[Node](Tree).validate_python


def leaves_of(node: Node | None) -> list[Leaf]:
    match node:
        case All(all=parts) | AnyOf(any=parts):
            return [leaf for part in parts for leaf in leaves_of(part)]
        case Not(part=part):
            return leaves_of(part)
    return [node] if node else []


def _plain_tag(tag: str) -> str:
    return normalize("NFKC", tag).casefold().removeprefix("#")
