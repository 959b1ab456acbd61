"""Finding members."""

import re
from collections import Counter

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, When

from people.attributes import DEFAULT_AUDIENCES
from people.friends import friend_ids
from people.models import Member, Relationship, Visibility

SEARCHED = ("city", "region", "country", "school", "employer")
MAX_WORDS = 5
MAX_QUERY = 100
# Bounds the cost of suggestions for members with thousands of friends.
FRIENDS_CONSULTED = 100
EDGES_CONSULTED = 5_000


def search_members(*, viewer: Member, query: str) -> QuerySet[Member]:
    """Members for whom each word is in the name, or in an attribute that the viewer may see. Best matches first."""
    words = [word.removeprefix("@") for word in query[:MAX_QUERY].split()[:MAX_WORDS]]
    found = _listed(viewer).filter(*map(_mentions, words))
    whole = " ".join(words)
    closeness = Case(When(username=whole.lower(), then=0), When(display_name__istartswith=whole, then=1), default=2)
    return found.order_by(closeness, F("is_friend").desc(), "username")


def people_you_may_know(*, viewer: Member, limit: int = 20) -> list[tuple[Member, int]]:
    """Members with the most friends in common, and how many; after them, the newest members."""
    consulted = friend_ids(viewer).order_by("-pk")[:FRIENDS_CONSULTED]
    known = viewer.edges_out.values("target")
    edges = Relationship.objects.filter(source__in=consulted, agreed=True).exclude(target__in=known)
    pairs = set(edges.exclude(target=viewer).values_list("source", "target")[:EDGES_CONSULTED])
    in_common = Counter(target for _friend, target in pairs)
    others = _listed(viewer).exclude(pk=viewer.pk).exclude(pk__in=known)
    closest = others.filter(pk__in=[pk for pk, _count in in_common.most_common(limit)])
    members = sorted({*closest, *others.order_by("-pk")[:limit]}, key=lambda each: (-in_common[each.pk], -each.pk))
    return [(member, in_common[member.pk]) for member in members[:limit]]


def _listed(viewer: Member) -> QuerySet[Member]:
    is_friend = Exists(friend_ids(viewer).filter(target=OuterRef("pk")))
    members = Member.objects.filter(is_active=True, email_confirmed=True, suspended_at=None)
    return members.annotate(is_friend=is_friend)


def _mentions(word: str) -> Q:
    match = _contains("username", word) | _contains("display_name", word)
    for name in SEARCHED:
        match |= _contains(name, word) & (
            _shown_to(name, Visibility.EVERYONE) | _shown_to(name, Visibility.FRIENDS) & Q(is_friend=True)
        )
    return match


def _contains(field: str, word: str) -> Q:
    # SQLite's LIKE knows upper from lower case in ASCII alone.
    return Q((f"{field}__icontains", word)) if word.isascii() else Q((f"{field}__iregex", re.escape(word)))


def _shown_to(name: str, audience: Visibility) -> Q:
    chosen = Q((f"visibility__{name}", audience.value))
    return chosen | ~Q(visibility__has_key=name) if DEFAULT_AUDIENCES[name] == audience else chosen
