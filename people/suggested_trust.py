"""A trust to offer for somebody whom the owner has not rated.

It is the owner's usual trust, drawn towards how they rated those who have the same friends as the member, and moved by
the member's reputation. No other member's trust is read, so no number of suggestions can give one away.
"""

from math import sqrt

from django.db.models import Count, Q

from people.friends import friend_ids
from people.models import Member, Relationship

NEUTRAL = 0.5
RATINGS_CONSULTED = 500
# Each average starts from this much imagined evidence, so that a little real evidence moves it only a little.
USUAL_PRIOR = 3
ALIKE_PRIOR = 0.03
LIKENESS_POWER = 3
REPUTATION_WEIGHT = 0.6


def suggested_trust(*, owner: Member, member: Member) -> float:
    own = owner.edges_out.filter(rated=True).exclude(target=member).order_by("-changed_at", "-pk")
    ratings = list(own.values_list("target", "trust")[:RATINGS_CONSULTED])
    usual = NEUTRAL + sum(trust - NEUTRAL for _other, trust in ratings) / (len(ratings) + USUAL_PRIOR)

    likeness = _likeness(member, {other for other, _trust in ratings}, ignoring=owner)
    alike = [(likeness[other] ** LIKENESS_POWER, trust) for other, trust in ratings if other in likeness]
    pull = sum(weight * (trust - usual) for weight, trust in alike) / (sum(weight for weight, _ in alike) + ALIKE_PRIOR)

    conduct = REPUTATION_WEIGHT * (member.reputation - NEUTRAL)
    return round(min(max(usual + pull + conduct, 0.0), 1.0), 2)


def _likeness(member: Member, others: set[int], *, ignoring: Member) -> dict[int, float]:
    """The cosine similarity of the member's friends to each other's, where they have any in common."""
    friends = friend_ids(member).exclude(target=ignoring)
    edges = Relationship.objects.filter(source__in=others, agreed=True).exclude(target=ignoring)
    counts = edges.values_list("source").annotate(
        shared=Count("target", distinct=True, filter=Q(target__in=friends)), total=Count("target", distinct=True)
    )
    size = friends.distinct().count()
    return {other: shared / sqrt(total * size) for other, shared, total in counts if shared}
