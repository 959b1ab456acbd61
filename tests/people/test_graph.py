import random
from fractions import Fraction
from itertools import count, pairwise, permutations
from math import prod

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from people.graph import Paths, SearchTooLarge
from people.models import Member, Relationship
from people.relationships import relate, unrelate

TENTHS = [Fraction(n, 10) for n in (0, 1, 3, 5, 7, 9, 10)]
numbers = count()


def members(how_many):
    made = Member.objects.bulk_create(Member(username=f"m{next(numbers)}") for _ in range(how_many))
    return [member.pk for member in made]


def connect(trusts, type="friend"):
    Relationship.objects.bulk_create(
        Relationship(source_id=source, target_id=target, type=type, trust=float(trust), agreed=True)
        for (source, target), trust in trusts.items()
    )


def chain(*trusts):
    ids = members(len(trusts) + 1)
    connect(dict(zip(pairwise(ids), trusts, strict=True)))
    return ids


def friends(source, target, **options):
    return Paths(source=source, target=target, type="friend", **options)


def brute_force(trusts, source, target, max_depth):
    """Depth and trust from every simple path, in exact arithmetic."""
    others = {member for edge in trusts for member in edge} - {source, target}
    routes = (list(pairwise([source, *via, target])) for n in range(max_depth) for via in permutations(others, n))
    paths = [route for route in routes if all(edge in trusts for edge in route)]
    return min(map(len, paths), default=None), max((prod(trusts[e] for e in path) for path in paths), default=None)


@pytest.fixture
def seven(db):
    return members(7)


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(random=st.randoms(use_true_random=True), density=st.sampled_from([0.15, 0.3, 0.6]))
def test_answers_are_those_of_brute_force(seven, random, density):
    trusts = {pair: random.choice(TENTHS) for pair in permutations(seven, 2) if random.random() < density}
    Relationship.objects.all().delete()
    connect(trusts)
    source, target = seven[:2]
    paths = friends(source, target)

    for max_depth in random.sample([1, 2, 3, 4, 10], 5):
        depth, trust = brute_force(trusts, source, target, max_depth)
        assert paths.trust(max_depth=max_depth) == (None if trust is None else pytest.approx(float(trust)))
        assert paths.depth(max_depth=max_depth) == friends(source, target).depth(max_depth=max_depth) == depth
        for _ in range(3):
            low, high = sorted(random.choices([*TENTHS, trust or 0, trust or 1], k=2))
            min_depth = random.randint(1, max_depth)
            expected = depth is not None and depth >= min_depth and low <= trust <= high
            bounds = {"min_trust": float(low), "max_trust": float(high)}
            assert paths.within(min_depth=min_depth, max_depth=max_depth, **bounds) == expected


def test_wide_frontiers_give_the_answers_of_a_plain_search(db):
    rng = random.Random(1)
    ids = members(400)
    pairs = {tuple(rng.sample(ids, 2)) for _ in range(4000)}
    pairs |= {pair for other in ids[1:300] for pair in [(ids[0], other), (other, ids[0])]}
    trusts = {pair: rng.random() for pair in sorted(pairs)}
    connect(trusts)

    for source in ids[0], ids[-1]:
        best = {source: 1.0}
        for max_depth in range(1, 7):
            before = dict(best)
            for (near, far), trust in trusts.items():
                if near in before:
                    best[far] = max(best.get(far, 0), before[near] * trust)
            for target in rng.sample(sorted(best.keys() - {source}), 5):
                assert friends(source, target).trust(max_depth=max_depth) == pytest.approx(best[target])
                assert friends(source, target).within(
                    max_depth=max_depth, min_trust=best[target], max_trust=best[target]
                )


def test_the_most_trusted_path_need_not_be_the_shortest(db):
    first, _, last = chain(0.9, 0.9)
    connect({(first, last): 0.2})
    paths = friends(first, last)
    assert (paths.depth(), paths.trust(max_depth=1), paths.trust()) == (1, 0.2, pytest.approx(0.81))


@pytest.mark.parametrize(("trusts", "product"), [((0.7, 0.1), 0.07), ((0.1, 0.1), 0.01), ((0.9, 0.9, 0.9), 0.729)])
def test_bounds_are_inclusive_despite_rounding(db, trusts, product):
    first, *_, last = chain(*trusts)
    assert friends(first, last).within(min_trust=product, max_trust=product)
    assert not friends(first, last).within(min_trust=product + 1e-6)
    assert not friends(first, last).within(max_trust=product - 1e-6)


def test_depth_stops_at_ten(db):
    ids = chain(*[1.0] * 11)
    assert friends(ids[0], ids[10]).depth() == 10
    assert friends(ids[0], ids[11]).depth() is None


def test_a_path_keeps_to_one_type(db):
    first, middle, last = members(3)
    connect({(first, middle): 1})
    connect({(middle, last): 1}, type="family")
    assert friends(first, last).depth() is None


def test_an_edge_counts_only_while_both_sides_agree(owner, stranger):
    relate(member=owner, other=stranger, type="friend")
    assert not friends(owner.pk, stranger.pk).within()
    relate(member=stranger, other=owner, type="friend")
    assert friends(owner.pk, stranger.pk).within()
    unrelate(member=stranger, other=owner, type="friend")
    assert not friends(owner.pk, stranger.pk).within()


def test_a_member_is_not_their_own_friend(owner, friend):
    paths = friends(owner.pk, owner.pk)
    assert (paths.depth(), paths.trust(), paths.within()) == (0, 1.0, False)


def test_a_direct_friend_takes_one_query_for_any_number_of_rules(owner, friend, django_assert_num_queries):
    paths = friends(owner.pk, friend.pk)
    with django_assert_num_queries(1):
        assert paths.within(min_trust=0.1)
        assert paths.within(max_depth=3, min_trust=0.5)
        assert not paths.within(max_depth=1, min_trust=0.8)
        assert not paths.within(min_depth=2)


def test_a_search_past_its_budget_raises_and_an_unhurried_one_answers(db, monkeypatch):
    monkeypatch.setattr("people.graph.paths.BUDGET", 10)
    first, *_, last = chain(*[1.0] * 8)
    paths = friends(first, last)
    for question in paths.within, paths.within, paths.depth, paths.trust:
        with pytest.raises(SearchTooLarge):
            question()
    assert friends(first, last, unhurried=True).depth() == 8
