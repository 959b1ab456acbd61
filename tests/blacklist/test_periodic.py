from datetime import date

from django.utils import timezone

from blacklist.models import Ban, Checkup
from blacklist.periodic import reevaluate
from blacklist.tasks import reevaluate as task
from people.creators.matching import Creator
from people.graph import SearchTooLarge
from people.models import Member
from people.relationships import unrelate
from tests.blacklist.posting import UNDER_16, aged, ban_on, give_rule, others, post, share
from tests.cast import befriend

NOT_A_FRIEND = {"relationships": [{"type": "friend", "max_depth": 1, "absent": True}]}


def settle(wait):
    """Let the pass see everything that has happened so far."""
    wait(minutes=5)
    reevaluate()
    wait(minutes=5)


def test_a_new_rule_bans_for_what_has_already_happened(owner, friend, stranger, wait):
    post(stranger, owner, "blocked")
    post(friend, owner)
    settle(wait)
    give_rule(owner, blocked_share=share())
    assert reevaluate() == 1
    assert Ban.objects.get().member == stranger


def test_so_does_a_new_site_rule(owner, stranger, wait):
    post(stranger, owner, times=2, abusive=True)
    settle(wait)
    give_rule(None, abusive_posts={"min": 2})
    task.delay()
    assert Ban.objects.get().owner is None


def test_a_changed_profile_begins_and_ends_bans(owner, friend, wait):
    shy = aged(14, shown_to="nobody")
    give_rule(owner, creators=UNDER_16, blocked_share=share())
    give_rule(friend, creators=UNDER_16)
    post(shy, owner, "blocked")
    settle(wait)
    Member.objects.filter(pk=shy.pk).update(visibility={"age": "everyone"}, profile_changed_at=timezone.now())
    settle(wait)
    assert Ban.objects.get().owner == owner
    assert ban_on(shy, friend)
    Member.objects.filter(pk=shy.pk).update(born=date(1990, 1, 1), profile_changed_at=timezone.now())
    reevaluate()
    assert Ban.objects.active().get().owner == owner


def test_a_new_friendship_ends_a_ban_on_strangers(owner, stranger, wait):
    give_rule(owner, creators=NOT_A_FRIEND)
    assert ban_on(stranger, owner)
    settle(wait)
    befriend(owner, stranger)
    reevaluate()
    assert not Ban.objects.active()


def test_what_leaves_no_trace_is_found_within_a_day(owner, friend, wait):
    give_rule(owner, creators=NOT_A_FRIEND, blocked_share=share())
    post(friend, owner, "blocked")
    settle(wait)
    unrelate(member=owner, other=friend, type="friend")
    wait(days=1)
    reevaluate()
    assert Ban.objects.get().member == friend


def test_a_search_that_is_too_large_for_a_post_is_finished_here(owner, stranger, monkeypatch):
    related = Creator.related

    def only_unhurried(creator, condition):
        if not creator.unhurried:
            raise SearchTooLarge
        return related(creator, condition)

    monkeypatch.setattr(Creator, "related", only_unhurried)
    give_rule(owner, creators=NOT_A_FRIEND, blocked_share=share())
    assert post(stranger, owner, "blocked", times=2)
    reevaluate()
    assert ban_on(stranger, owner)


def test_idle_members_cost_nothing(owner, wait, django_assert_max_num_queries):
    for member in others(5):
        give_rule(member, blocked_share=share())
        post(member, owner, "blocked")
    settle(wait)
    with django_assert_max_num_queries(10):
        assert reevaluate() == 0
    wait(days=91)
    assert reevaluate() == 5
    assert not Checkup.objects.exists()
