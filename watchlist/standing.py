"""Keeps Member.standing. What moderators found outranks what the review suggests, and nothing here suspends anyone."""

from collections.abc import Sequence
from dataclasses import asdict

from django.db import transaction
from django.utils import timezone

from people.locks import lock_members
from people.models import Member, Standing
from watchlist.models import Case, Finding, Harm
from watchlist.patterns import WINDOW, patterns_of


@transaction.atomic
def confirm_harm(*, member: Member, reason: str) -> None:
    """Moderators confirmed a harmful post: its author is malicious at once."""
    case = _locked_case(member)
    Harm.objects.create(member=member, reason=reason)
    _remember_pattern(case)
    _settle(case)


@transaction.atomic
def withdraw_harm(*, member: Member, reason: str) -> None:
    """Undo the `confirm_harm` that gave this reason. The member stays malicious while any other stands."""
    case = _locked_case(member)
    if harm := member.harms.filter(reason=reason).last():
        harm.delete()
    _settle(case)


@transaction.atomic
def record_finding(*, member: Member, finding: Finding, by: Member) -> None:
    """A moderator's word. Clearing forgives confirmed posts, and holds until the activity behind it has aged out."""
    case = _locked_case(member)
    case.finding, case.found_by, case.found_at = finding, by, timezone.now()
    if finding == Finding.CLEARED:
        member.harms.all().delete()
    _remember_pattern(case)
    _settle(case)


@transaction.atomic
def suggest_standing(*, member: Member, standing: Standing, reasons: Sequence[str]) -> None:
    """The periodic review's word."""
    case = _locked_case(member)
    case.suspicion, case.reasons = "" if standing == Standing.NORMAL else standing, list(reasons)
    _settle(case)


def _locked_case(member: Member) -> Case:
    lock_members(member)
    case = Case.objects.filter(member=member).first() or Case()
    case.member = member
    return case


def _remember_pattern(case: Case) -> None:
    case.pattern = asdict(patterns_of([case.member.pk])[case.member.pk])


def _settle(case: Case) -> None:
    member = case.member
    if case.finding == Finding.CONFIRMED or member.harms.exists():
        member.standing = Standing.MALICIOUS
    elif case.found_at and case.found_at > timezone.now() - WINDOW:
        member.standing = Standing.NORMAL
    else:
        member.standing = case.suspicion or Standing.NORMAL
    member.save(update_fields=["standing"])
    if member.standing == Standing.NORMAL and not case.finding:
        Case.objects.filter(member=member).delete()
    else:
        case.save()
