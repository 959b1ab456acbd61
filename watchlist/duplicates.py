"""Accounts that may be one person.

It takes three signs, one of them in the profiles: people who live together share an address, friends and a computer.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import product

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from rapidfuzz import fuzz

from people.models import Member, Relationship, RelationshipType
from watchlist.activity import slot_at
from watchlist.models import Activity, Duplicate
from watchlist.patterns import WINDOW, in_batches

SIGNS_NEEDED = 3
CROWD = 8  # Past so many accounts, an address is a school's or a phone network's, and a name is a common one.
NEIGHBOURS = CROWD - 1


@dataclass
class Account:
    id: int
    names: tuple[str, ...]
    born: date | None
    addresses: set[str] = field(default_factory=set)
    friends: set[int] = field(default_factory=set)
    family: set[int] = field(default_factory=set)
    slots: set[int] = field(default_factory=set)


def find_duplicates(member_ids: Collection[int], *, recent: Collection[int]) -> None:
    """Record the likely pairs among these members in which at least one is `recent`."""
    accounts = _accounts(member_ids)
    bearers = Counter(mark for account in accounts.values() for mark in (*account.addresses, *account.names))
    crowded = {mark for mark, count in bearers.items() if count > CROWD}

    pairs = [
        (accounts[first], accounts[second])
        for first, second in candidates(accounts.values())
        if (first in recent or second in recent) and _profile_signs(accounts[first], accounts[second], crowded)
    ]
    _add_friends_and_sessions({account.id: account for pair in pairs for account in pair})
    found = [
        Duplicate(first_id=first.id, second_id=second.id, reasons=signs)
        for first, second in pairs
        if len(signs := _signs(first, second, crowded)) >= SIGNS_NEEDED
    ]
    Duplicate.objects.bulk_create(
        found, update_conflicts=True, unique_fields=["first", "second"], update_fields=["reasons", "seen_at"]
    )


def candidates(accounts: Iterable[Account]) -> set[tuple[int, int]]:
    """The pairs worth comparing: a bounded number for each account, however large its school.

    Accounts are grouped by address, by date of birth and by how a name starts. Each group is sorted by name, and an
    account meets only its nearest neighbours there.
    """
    groups: dict[object, list[tuple[str, int]]] = defaultdict(list)
    for account in accounts:
        for key, name in _keys(account):
            groups[key].append((name, account.id))
    pairs = set()
    for group in groups.values():
        ids = list(dict.fromkeys(account_id for _name, account_id in sorted(group)))
        for place, one in enumerate(ids):
            pairs |= {(min(one, other), max(one, other)) for other in ids[place + 1 : place + 1 + NEIGHBOURS]}
    return pairs


def _keys(account: Account) -> Iterator[tuple[object, str]]:
    for name in account.names:
        yield ("name", name[:6]), name
    shared: list[object] = [*account.addresses, *filter(None, [account.born])]
    for key in shared:
        yield key, min(account.names, default="")


def _profile_signs(first: Account, second: Account, crowded: set[str]) -> list[str]:
    signs = []
    names = product(first.names, second.names)
    if any(fuzz.ratio(one, other) >= 90 for one, other in names if crowded.isdisjoint((one, other))):
        signs.append(_("Nearly the same name"))
    if first.born and first.born == second.born:
        signs.append(_("The same date of birth"))
    return signs


def _signs(first: Account, second: Account, crowded: set[str]) -> list[str]:
    signs = _profile_signs(first, second, crowded)
    if (first.addresses & second.addresses) - crowded:
        signs.append(_("A shared network address"))
    if second.id in first.family:
        return signs  # Relatives share their friends, and take turns at one computer.
    shared = len(first.friends & second.friends)
    if shared >= 3 and 2 * shared >= min(len(first.friends), len(second.friends)):
        signs.append(_("%(count)d friends in common") % {"count": shared})
    if first.addresses & second.addresses and _take_turns(first.slots, second.slots):
        signs.append(_("One account’s sessions begin as the other’s end"))
    return signs


def _take_turns(first: set[int], second: set[int]) -> bool:
    """Whether the quieter account's sessions mostly touch the other's, yet hardly run alongside them."""
    quieter, busier = sorted((first, second), key=len)
    starts = sorted(slot for slot in quieter if slot - 1 not in quieter)
    ends = sorted(slot for slot in quieter if slot + 1 not in quieter)
    turns = sum(
        not busier.isdisjoint((start - 1, start, end, end + 1)) and busier.isdisjoint(range(start + 1, end))
        for start, end in zip(starts, ends, strict=True)
    )
    return turns >= 4 and 2 * turns >= len(starts)


def _accounts(member_ids: Collection[int]) -> dict[int, Account]:
    accounts = {}
    for batch in in_batches(member_ids):
        profiles = Member.objects.filter(pk__in=batch).values_list("pk", "born", "username", "display_name")
        for member_id, born, *names in profiles:
            letters = {re.sub(r"[\W\d_]", "", name.casefold()) for name in names}
            accounts[member_id] = Account(member_id, tuple(sorted(name for name in letters if len(name) >= 3)), born)
        for member_id, address in _sessions(batch).values_list("member", "address").distinct():
            accounts[member_id].addresses.add(address)
    return accounts


def _add_friends_and_sessions(accounts: dict[int, Account]) -> None:
    for batch in in_batches(accounts):
        edges = Relationship.objects.filter(source__in=batch, agreed=True).values_list("source", "target", "type")
        for source, target, kind in edges:
            accounts[source].friends.add(target)
            if kind == RelationshipType.FAMILY:
                accounts[source].family.add(target)
        for member_id, slot in _sessions(batch).values_list("member", "slot"):
            accounts[member_id].slots.add(slot)


def _sessions(member_ids: list[int]) -> QuerySet[Activity]:
    return Activity.objects.filter(member__in=member_ids, slot__gte=slot_at(timezone.now() - WINDOW)).exclude(
        address=""
    )
