from blacklist.conduct import revise_attempt
from blacklist.periodic import reevaluate
from blacklist.reputation import update_reputation
from people.models import Relationship
from tests.blacklist.posting import others, post
from tests.cast import befriend


def reputation(member):
    reevaluate()
    member.refresh_from_db()
    return member.reputation


def test_starts_in_the_middle_and_cannot_be_raised_on_ones_own_wall(stranger):
    post(stranger, stranger, times=10)
    assert reputation(stranger) == 0.5


def test_falls_at_once_with_abuse_and_recovers_with_time(stranger, wait):
    for wall in others(3):
        post(stranger, wall, "blocked", times=3, abusive=True)
    stranger.refresh_from_db()
    seen = [stranger.reputation]
    for days in (8, 23, 60):
        reevaluate()
        wait(days=days)
        seen.append(reputation(stranger))
    assert seen == [0.2, 0.3, 0.4, 0.5]


def test_many_walls_say_more_than_many_posts(friend, stranger):
    walls = others(4)
    post(friend, walls[0], times=40)
    for wall in walls:
        post(stranger, wall, times=3)
    assert 0.5 < reputation(friend) < reputation(stranger) < 1


def test_one_wall_that_blocks_everything_does_not_lower_it(owner, stranger):
    post(stranger, owner, "blocked", times=30)
    assert reputation(stranger) == 0.5


def test_an_approval_restores_it(owner, stranger):
    key = post(stranger, owner, "blocked", abusive=True)
    assert reputation(stranger) < 0.5
    revise_attempt(key=key, outcome="published")
    assert reputation(stranger) > 0.5


def test_trust_counts_only_from_five_raters_and_does_not_show_a_setting(stranger):
    *first, fifth = others(5)
    for rater in first:
        befriend(rater, stranger, trust=0.9)
        befriend(rater, stranger, trust=0.9, type="colleague")
    assert reputation(stranger) == 0.5
    befriend(fifth, stranger)
    for trust in (0.55, 0.8, 1.0):
        Relationship.objects.filter(source=fifth).update(trust=trust)
        update_reputation(stranger)
        assert stranger.reputation == 0.65
    Relationship.objects.update(trust=0.1)
    update_reputation(stranger)
    assert stranger.reputation == 0.35
