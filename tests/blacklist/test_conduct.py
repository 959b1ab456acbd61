from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection, transaction

from blacklist.bans import active_ban, ban_member, lift_ban
from blacklist.conduct import record_attempt, revise_attempt
from blacklist.models import Attempt, Ban, BlacklistRule
from blacklist.periodic import reevaluate
from blacklist.rulebook import install_default_rule
from people.creators.matching import Creator
from tests.blacklist.posting import UNDER_16, aged, ban_on, give_rule, others, post, share


def ban_and_lift(owner, member, times=1):
    for _ in range(times):
        ban_member(owner=owner, member=member, duration=None, by=owner)
        lift_ban(owner=owner, member=member, by=owner)


def test_under_16s_with_half_blocked_are_banned_for_three_days_and_then_free_until_they_offend_again(owner, wait):
    give_rule(owner, creators=UNDER_16, blocked_share=share(), duration="P3D")
    teen, adult, private = aged(14), aged(30, name="adult"), aged(14, name="private", shown_to="nobody")
    for author in (teen, adult, private):
        post(author, owner)
        post(author, owner, "blocked")
    assert [ban.member for ban in Ban.objects.all()] == [teen]
    assert "Posts blocked: 1 of 2." in ban_on(teen, owner).why_it_began

    wait(days=2, hours=23)
    assert not post(teen, owner, "blocked")
    wait(hours=1)
    reevaluate()
    assert not ban_on(teen, owner)
    assert post(teen, owner)
    post(teen, owner, "blocked")
    assert ban_on(teen, owner)
    assert Ban.objects.count() == 2


class TestBlockedShare:
    def test_needs_three_attempts_by_default_and_a_published_post_can_be_the_third(self, owner, stranger):
        give_rule(owner, blocked_share={"min": 0.5})
        post(stranger, owner, "blocked", times=2)
        assert not ban_on(stranger, owner)
        post(stranger, owner)
        assert ban_on(stranger, owner).ends_at is None

    @pytest.mark.parametrize(("published", "banned"), [(7, True), (8, False)])
    def test_the_bound_is_inclusive(self, owner, stranger, published, banned):
        give_rule(owner, blocked_share=share(0.3))
        post(stranger, owner, times=published)
        post(stranger, owner, "blocked", times=3)
        assert bool(ban_on(stranger, owner)) == banned

    def test_counts_only_this_wall_within_the_window(self, owner, friend, stranger, wait):
        give_rule(owner, blocked_share=share(min_attempts=2))
        post(stranger, owner, "blocked")
        wait(days=7, seconds=1)
        post(stranger, friend, "blocked", times=5, abusive=True)
        post(stranger, owner, "blocked")
        assert not ban_on(stranger, owner)

    def test_a_held_post_counts_once_it_is_decided(self, owner, stranger):
        give_rule(owner, blocked_share=share(1))
        key = post(stranger, owner, "held", times=3)
        assert not ban_on(stranger, owner)
        assert revise_attempt(key=key, outcome="blocked") == [ban_on(stranger, owner)]

    def test_an_approved_post_stops_counting_as_blocked(self, owner, stranger):
        give_rule(owner, blocked_share=share(0.6, min_attempts=2))
        revise_attempt(key=post(stranger, owner, "blocked"), outcome="published")
        post(stranger, owner, "blocked")
        assert not ban_on(stranger, owner)

    def test_an_owners_own_posts_never_ban_them(self, owner):
        give_rule(owner, blocked_share=share())
        give_rule(owner, blocked_share=share(scope="site"))
        post(owner, owner, "blocked", times=3, abusive=True)
        reevaluate()
        assert not Ban.objects.exists()


class TestTheSameEvidenceNeverBansTwice:
    def test_across_rules_and_in_the_periodic_pass(self, owner, stranger, wait):
        give_rule(owner, blocked_share=share(0.1), duration="PT1H")
        give_rule(owner, blocked_share=share(0.1, scope="site"), duration="P1D")
        post(stranger, owner, "blocked")
        ban = Ban.objects.get()
        assert ban.ends_at - ban.began_at == timedelta(days=1)
        wait(days=1)
        give_rule(owner, blocked_share=share(0.2))
        reevaluate()
        assert post(stranger, owner, times=2)
        assert Ban.objects.count() == 1

    def test_after_an_unban_even_if_the_post_is_reviewed_back_and_forth(self, owner, stranger):
        give_rule(owner, blocked_share=share())
        key = post(stranger, owner, "blocked")
        lift_ban(owner=owner, member=stranger, by=owner)
        for outcome in ("blocked", "published", "blocked"):
            assert revise_attempt(key=key, outcome=outcome) == []

    def test_for_times_banned_alone(self, owner, stranger, wait):
        give_rule(owner, times_banned={"min": 2}, duration="P1D")
        ban_and_lift(owner, stranger, times=2)
        assert post(stranger, owner, times=2)
        post(stranger, owner, "blocked")
        assert ban_on(stranger, owner)
        wait(days=1)
        reevaluate()
        assert post(stranger, owner, times=2)

    def test_a_post_that_a_ban_overtook_counts_for_nothing(self, owner, stranger):
        ban_member(owner=owner, member=stranger, duration=None, by=owner)
        record_attempt(key=1, creator=Creator(author=stranger, owner=owner), outcome="blocked", abusive=True)
        assert not Attempt.objects.exists()

    @pytest.mark.django_db(transaction=True)
    @pytest.mark.parametrize(
        "rule", [{"blocked_share": share(min_attempts=2)}, {"creators": {"members": ["stranger"]}}]
    )
    def test_simultaneous_posts_make_one_ban(self, owner, stranger, rule):
        give_rule(owner, **rule)
        together = Barrier(4)

        def offend(_):
            together.wait()
            try:
                post(stranger, owner, "blocked")
            finally:
                connection.close()

        with ThreadPoolExecutor(4) as pool:
            list(pool.map(offend, range(4)))
        assert Ban.objects.count() == 1


class TestSiteWideFigures:
    def test_one_wall_that_blocks_everything_cannot_get_an_author_banned_elsewhere(self, owner, friend, stranger):
        give_rule(owner, blocked_share=share(scope="site"))
        post(stranger, friend, "blocked", times=30)
        assert post(stranger, owner, times=2)
        assert not ban_on(stranger, owner)

    def test_two_walls_that_agree_can(self, owner, stranger):
        give_rule(owner, blocked_share=share(scope="site"))
        for wall in others(2):
            post(stranger, wall, "blocked", times=2)
        post(stranger, owner)
        assert "Posts blocked" not in ban_on(stranger, owner).reason

    def test_abuse_on_one_wall_counts_and_cannot_be_diluted_at_home(self, owner, friend, stranger):
        give_rule(owner, blocked_share=share(scope="site"))
        post(stranger, stranger, times=20)
        post(stranger, friend, "blocked", times=2, abusive=True)
        post(stranger, owner)
        assert ban_on(stranger, owner)

    def test_a_wall_that_bans_again_and_again_counts_once(self, owner, stranger):
        give_rule(owner, times_banned={"min": 2, "scope": "site", "window": "P30D"})
        spiteful, second = others(2)
        ban_and_lift(spiteful, stranger, times=5)
        assert post(stranger, owner, times=2)
        ban_and_lift(second, stranger)
        reevaluate()
        assert ban_on(stranger, owner)

    def test_a_ban_does_not_snowball_through_walls_that_echo_it(self, owner, stranger):
        spiteful, echo = others(2)
        give_rule(echo, times_banned={"min": 1, "scope": "site"})
        give_rule(owner, times_banned={"min": 2, "scope": "site"})
        ban_and_lift(spiteful, stranger)
        assert not post(stranger, echo, times=2)
        assert post(stranger, owner, times=2)

    def test_old_and_replaced_bans_do_not_count(self, owner, stranger, wait):
        give_rule(owner, times_banned={"min": 2, "window": "P30D"})
        ban_and_lift(owner, stranger)
        wait(days=31)
        ban_member(owner=owner, member=stranger, duration=None, by=owner)
        ban_and_lift(owner, stranger)
        assert post(stranger, owner, "blocked", times=2)


class TestTheDefaultSiteRule:
    def test_bans_for_a_day_after_20_abusive_posts_in_a_day(self, owner, friend, stranger, wait):
        post(stranger, owner, "blocked", times=30)
        post(stranger, owner, "blocked", times=10, abusive=True)
        post(stranger, friend, "published", times=9, abusive=True)
        assert not ban_on(stranger, owner)
        post(stranger, friend, "held", abusive=True)
        assert ban_on(stranger, owner).owner is None
        wait(days=1)
        assert post(stranger, owner, "blocked", times=2, abusive=True)

    def test_a_lifted_ban_needs_a_new_abusive_post(self, owner, stranger, moderator):
        post(stranger, owner, "blocked", times=20, abusive=True)
        lift_ban(owner=None, member=stranger, by=moderator)
        assert post(stranger, owner, "blocked", times=2)
        assert not post(stranger, owner, "blocked", times=2, abusive=True)

    def test_stays_deleted(self, db):
        BlacklistRule.objects.get().delete()
        install_default_rule()
        assert not BlacklistRule.objects.exists()


def test_recording_a_key_again_revises_it_and_an_unknown_key_is_ignored(owner, stranger):
    key = post(stranger, owner, "held")
    with transaction.atomic():
        record_attempt(key=key, creator=Creator(author=stranger, owner=owner), outcome="blocked", abusive=True)
    assert revise_attempt(key=key + 1, outcome="published") == []
    assert list(Attempt.objects.values_list("outcome", "abusive")) == [("blocked", True)]


@pytest.mark.parametrize(("blocked_before", "queries"), [(False, 3), (True, 6)])
def test_queries_for_a_published_post(owner, stranger, django_assert_num_queries, blocked_before, queries):
    give_rule(owner, creators=UNDER_16)
    give_rule(owner, blocked_share=share(0.9, min_attempts=3))
    give_rule(owner, times_banned={"min": 2, "scope": "site"})
    post(stranger, owner, "blocked" if blocked_before else "published")
    creator = Creator(author=stranger, owner=owner, attributes={"age": 30})
    with django_assert_num_queries(queries):
        assert not active_ban(creator)
        assert not record_attempt(key=0, creator=creator, outcome="published", abusive=False)
