"""Asking for, agreeing to and ending relationships, and each side's trust in the other."""

from dataclasses import dataclass
from datetime import timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from people.friends import are_acquainted
from people.locks import lock_members
from people.members import may_post
from people.models import Member, Relationship, RelationshipType, SentRequest
from plumbing.limits import spend

REQUESTS_PER_HOUR = 200
MAX_DECLINES = 3
REQUESTS_KEPT_FOR = timedelta(days=90)


@dataclass(frozen=True)
class Bond:
    """One type of relationship as one side sees it. The other side's trust is no part of it."""

    type: RelationshipType
    own: Relationship | None
    asked_by_other: bool


def relate(*, member: Member, other: Member, type: str, trust: float | None = None) -> Relationship:
    """Ask for a relationship, accept the other's request, or change the member's trust. Returns the member's edge."""
    _check(member, other, type, trust)
    with transaction.atomic():
        mine, theirs = _locked_edges(member, other, type)
        if not mine and not theirs:
            _record_request(member, other, type)
        mine = mine or Relationship(source=member, target=other, type=type)
        mine.agreed, mine.changed_at = theirs is not None, timezone.now()
        if trust is not None:
            mine.trust, mine.rated = trust, True
        mine.save()
        if theirs and not theirs.agreed:
            theirs.agreed, theirs.changed_at = True, mine.changed_at
            theirs.save()
    return mine


@transaction.atomic
def unrelate(*, member: Member, other: Member, type: str) -> None:
    """End a relationship, withdraw the member's request, or decline the other's."""
    mine, theirs = _locked_edges(member, other, type)
    if not mine and not theirs:
        raise Http404(_("There is no such relationship or request."))
    if not mine:
        latest = SentRequest.objects.filter(sender=other, recipient=member, type=type).order_by("-pk")[:1]
        SentRequest.objects.filter(pk__in=latest).update(declined_at=timezone.now())
    _edges_between(member, other).filter(type=type).delete()


def bonds_between(*, member: Member, other: Member) -> list[Bond]:
    """A bond of each type, whether or not anybody has asked for it."""
    edges = {(edge.source_id, edge.type): edge for edge in _edges_between(member, other)}
    bonds = []
    for type in RelationshipType:
        own = edges.get((member.pk, type))
        bonds.append(Bond(type, own, asked_by_other=own is None and (other.pk, type) in edges))
    return bonds


def relationships_of(member: Member) -> QuerySet[Relationship]:
    """The member's own edges: relationships, and requests that they have sent."""
    return member.edges_out.filter(target__is_active=True).select_related("target")


def requests_to(member: Member) -> QuerySet[Relationship]:
    """The requests that wait for the member's answer."""
    # Naming the values lets the index skip the agreed edges, of which there may be thousands.
    waiting = member.edges_in.filter(type__in=RelationshipType.values, agreed__in=[False])
    return waiting.filter(source__is_active=True, source__suspended_at=None).select_related("source")


def forget_old_requests() -> None:
    SentRequest.objects.filter(sent_at__lt=timezone.now() - REQUESTS_KEPT_FOR).delete()


def _check(member: Member, other: Member, type: str, trust: float | None) -> None:
    if type not in RelationshipType.values:
        raise ValidationError(_("A relationship's type is one of: %s.") % ", ".join(RelationshipType.values))
    if trust is not None and not 0 <= trust <= 1:
        raise ValidationError(_("Trust is a number from 0 to 1."))
    if member == other:
        raise ValidationError(_("You cannot have a relationship with yourself."))


def _edges_between(member: Member, other: Member) -> QuerySet[Relationship]:
    return Relationship.objects.filter(Q(source=member, target=other) | Q(source=other, target=member))


def _locked_edges(member: Member, other: Member, type: str) -> tuple[Relationship | None, Relationship | None]:
    # Without the lock, two members who ask each other at once would both be left waiting.
    lock_members(member if member.pk < other.pk else other)
    edges = {edge.source_id: edge for edge in _edges_between(member, other).filter(type=type)}
    return edges.get(member.pk), edges.get(other.pk)


def _record_request(member: Member, other: Member, type: str) -> None:
    if not may_post(member):
        raise PermissionDenied(_("You cannot send requests while your account is suspended or unconfirmed."))
    if member.requests_sent.filter(recipient=other, declined_at__isnull=False).count() >= MAX_DECLINES:
        raise PermissionDenied(_("You have asked this member several times. They can still send you a request."))
    spend("request", by=member.pk, limit=REQUESTS_PER_HOUR, per=timedelta(hours=1))
    SentRequest.objects.create(sender=member, recipient=other, type=type, to_stranger=not are_acquainted(member, other))
