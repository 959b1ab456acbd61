"""A seeded simulation of 30 days' use of a site. Its kinds of member and their rates are invented, not observed."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta

import numpy as np
from django.db import connection
from django.utils import timezone

from people.models import Member, Relationship, SentRequest
from watchlist.activity import ADD, slot_at

DAYS, SLOTS_A_DAY = 30, 144


@dataclass(frozen=True)
class Kind:
    """Medians. Each member's own rates are spread log-normally around them."""

    share: float
    abusive: bool = False
    days: int = DAYS
    sessions: float = 1.5  # A day. The next three are for each session.
    searches: float = 0.3
    views: float = 2
    posts: float = 0.5
    blocked: float = 0.02  # These three are shares of posts.
    links: float = 0.08
    prying: float = 0.001
    requests: float = 1.5  # To strangers, in all.
    declined: float = 0.12
    waking_hours: int = 16
    strict_wall: float = 0  # The share of their posts that go to one wall which blocks everything.


KINDS = {
    "casual": Kind(0.30, sessions=0.4),
    "regular": Kind(0.34),
    "busy": Kind(0.07, sessions=8, views=4, posts=1.2, searches=0.6, requests=6),
    "popular": Kind(0.04, sessions=5, views=5, posts=2, requests=20, declined=0.06),
    "newcomer": Kind(0.07, days=5, sessions=3, searches=3, views=5, requests=12, declined=0.15),
    "link sharer": Kind(0.04, posts=1, links=0.45),
    "blunt": Kind(0.04, blocked=0.08),
    "unwelcome on one wall": Kind(0.02, posts=1, strict_wall=0.6),
    "club treasurer": Kind(0.01, posts=1, prying=0.02, links=0.2),
    "shift worker": Kind(0.02, sessions=3, waking_hours=24),
    "spammer": Kind(0.012, True, days=8, sessions=4, posts=4, links=0.8, blocked=0.3, requests=25, declined=0.5),
    "scammer": Kind(0.01, True, days=15, searches=2, posts=1.5, prying=0.25, links=0.2, requests=25, declined=0.45),
    "harasser": Kind(0.01, True, sessions=2, posts=1, views=4, blocked=0.45),
    "request farmer": Kind(0.007, True, days=15, searches=4, views=6, requests=90, declined=0.5),
    "scraper": Kind(0.005, True, days=10, sessions=25, searches=8, views=25, posts=0.01, waking_hours=24),
    "careful scammer": Kind(0.006, True, prying=0.12, links=0.2, blocked=0.06, requests=15, declined=0.4),
}


@dataclass
class Person:
    member: Member
    kind: str
    address: str
    friends: set[int] = field(default_factory=set)
    starts: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Community:
    kinds: dict[int, str]
    duplicates: set[tuple[int, int]]


def simulate(*, members: int, seed: int, with_abuse: bool = True) -> Community:
    """Fill the database. People live in households, a third also use one school's address, and 2% have two accounts."""
    random = np.random.default_rng(seed)
    names = [name for name, kind in KINDS.items() if with_abuse or not kind.abusive]
    shares = np.array([KINDS[name].share for name in names])
    homes = np.cumsum(random.random(members) < 0.6)
    surnames = {home: _word(random) for home in homes}
    given_names = [_word(random) for _ in range(80)]
    people = []
    for number, home in enumerate(homes):
        given, born = random.choice(given_names), date(2005, 1, 1) + timedelta(days=int(random.integers(2500)))
        member = Member(username=f"{given}{number}", display_name=f"{given} {surnames[home]}", born=born)
        people.append(Person(member, random.choice(names, p=shares / shares.sum()), f"home {home}"))
    Member.objects.bulk_create(person.member for person in people)

    rows = []
    for number, person in enumerate(people):
        classmates = people[number // 30 * 30 : number // 30 * 30 + 30]  # Housemates are among them.
        person.friends = {other.member.pk for other in classmates if other is not person and random.random() < 0.25}
        housemate = people[number - 1] if people[number - 1].address == person.address else None
        shares_a_computer = housemate is not None and random.random() < 0.2
        rows += _use(person, random, after=housemate if shares_a_computer else None, at_school=number < members / 3)

    originals = [people[number] for number in random.choice(members, members // 50, replace=False)]
    seconds = [_second_account(person, random) for person in originals]
    for person, second in zip(originals, seconds, strict=True):
        rows += _use(second, random, after=person if random.random() < 0.7 else None)
    with connection.cursor() as cursor:
        cursor.executemany(ADD, rows)
    _relate(people + seconds, random)
    return Community(
        kinds={person.member.pk: str(person.kind) for person in people + seconds},
        duplicates={(person.member.pk, second.member.pk) for person, second in zip(originals, seconds, strict=True)},
    )


def _word(random: np.random.Generator) -> str:
    return "".join(random.choice(list("bdfghklmnprstv")) + random.choice(list("aeiou")) for _ in range(3))


def _second_account(person: Person, random: np.random.Generator) -> Person:
    first = person.member
    member = Member.objects.create(
        username=f"{_word(random)}_{first.pk}",
        display_name=f"{first.display_name}x" if random.random() < 0.6 else f"{_word(random)} {_word(random)}",
        born=first.born if random.random() < 0.5 else None,
    )
    friends = {friend for friend in sorted(person.friends) if random.random() < 0.6}
    return Person(member, "casual", person.address if random.random() < 0.9 else f"away {first.pk}", friends)


def _vary(kind: Kind, random: np.random.Generator) -> Kind:
    rates = {
        name: getattr(kind, name) * random.lognormal(0, 0.5) for name in ("sessions", "searches", "views", "posts")
    }
    for name in ("blocked", "links", "prying", "declined"):
        odds = getattr(kind, name) / (1 - getattr(kind, name)) * random.lognormal(0, 0.5)
        rates[name] = odds / (1 + odds)
    return replace(kind, **rates)


def _use(
    person: Person, random: np.random.Generator, *, after: Person | None, at_school: bool = False
) -> list[tuple[int | str, ...]]:
    """Rows of activity, for sessions of one slot each. With `after`, most of them follow on from that person's."""
    kind, now, wakes = _vary(KINDS[person.kind], random), slot_at(timezone.now()), int(random.integers(36, 54))
    count = random.poisson(kind.sessions * kind.days) + 1
    days_ago, times = random.integers(kind.days, size=count), wakes + random.integers(kind.waking_hours * 6, size=count)
    starts = now - now % SLOTS_A_DAY - (days_ago + 1) * SLOTS_A_DAY + times
    if after:
        starts = np.where(random.random(count) < 0.7, random.choice(after.starts, count) + 1, starts)
    person.starts = sorted({min(int(start), now) for start in starts})
    rows: list[tuple[int | str, ...]] = []
    for slot in person.starts:
        address = "school" if at_school and random.random() < 0.5 else person.address
        searches, views, posts = map(int, random.poisson([kind.searches, kind.views, kind.posts]))
        rows.append((person.member.pk, slot, address, 0, searches, views, 0, 0, 0, 0))
        if posts:
            blocked, links, prying = map(int, random.binomial(posts, [kind.blocked, kind.links, kind.prying]))
            wall, blocked = (1, posts) if random.random() < kind.strict_wall else (int(random.integers(2, 12)), blocked)
            rows.append((person.member.pk, slot, "", wall, 0, 0, posts, blocked, links, prying))
    return rows


def _relate(people: list[Person], random: np.random.Generator) -> None:
    pairs = {(person.member.pk, friend) for person in people for friend in person.friends}
    pairs |= {(target, source) for source, target in pairs}
    Relationship.objects.bulk_create(
        Relationship(source_id=source, target_id=target, type="friend", agreed=True) for source, target in sorted(pairs)
    )
    now, requests = timezone.now(), []
    for person in people:
        kind = _vary(KINDS[person.kind], random)
        count = min(random.poisson(kind.requests * random.lognormal(0, 0.5)), len(people))
        requests += [
            SentRequest(
                sender=person.member,
                recipient=people[number].member,
                type="friend",
                to_stranger=True,
                sent_at=now - timedelta(days=kind.days * random.random()),
                declined_at=now if random.random() < kind.declined else None,
            )
            for number in random.choice(len(people), count, replace=False)
        ]
    SentRequest.objects.bulk_create(requests)
