from datetime import date, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.http import Http404

from blacklist.bans import ban_member, lift_ban
from blacklist.export import export_data
from blacklist.models import Attempt, Ban
from blacklist.rulebook import change_rule, delete_rule
from blacklist.spec import BlacklistRuleSpec
from people.creators.matching import Creator
from people.creators.truth import Truth
from people.models import Member
from tests.blacklist.posting import UNDER_16, aged, ban_on, give_rule, post

DAY = timedelta(days=1)


def test_a_ban_covers_one_wall_and_ends_on_time_without_a_worker(owner, friend, stranger, wait):
    ban = ban_member(owner=owner, member=stranger, duration=DAY, by=owner)
    assert not ban_on(stranger, friend)
    assert not ban_on(friend, owner)
    wait(hours=23, minutes=59)
    assert ban_on(stranger, owner) == ban
    wait(minutes=1)
    assert not ban_on(stranger, owner)
    assert ban.why_it_ended == "Its time ran out"


def test_a_ban_for_good_lasts_until_it_is_lifted(owner, stranger, wait):
    ban_member(owner=owner, member=stranger, duration=None, by=owner)
    wait(days=10_000)
    assert ban_on(stranger, owner)
    lift_ban(owner=owner, member=stranger, by=owner)
    assert not ban_on(stranger, owner)
    with pytest.raises(Http404):
        lift_ban(owner=owner, member=stranger, by=owner)


def test_banning_again_replaces_the_ban(owner, stranger, wait):
    ban_member(owner=owner, member=stranger, duration=None, by=owner)
    ban_member(owner=owner, member=stranger, duration=DAY, by=owner)
    assert [ban.why_it_ended for ban in Ban.objects.order_by("pk")] == ["Replaced by a new ban", ""]
    wait(days=1)
    assert not ban_on(stranger, owner)


def test_the_sites_ban_comes_first_covers_every_wall_and_is_not_an_owners_to_lift(owner, stranger, moderator):
    ban_member(owner=owner, member=stranger, duration=None, by=owner)
    site_ban = ban_member(owner=None, member=stranger, duration=DAY, by=moderator)
    assert ban_on(stranger, owner) == ban_on(stranger, stranger) == site_ban
    lift_ban(owner=owner, member=stranger, by=owner)
    assert ban_on(stranger, owner) == site_ban


def test_an_owner_cannot_ban_themselves(owner):
    with pytest.raises(ValidationError, match="yourself"):
        ban_member(owner=owner, member=owner, duration=None, by=owner)


class TestCreatorsAlone:
    def test_bans_at_the_very_next_post_and_only_once(self, owner, friend):
        teen = aged(14)
        assert post(teen, owner)
        give_rule(owner, creators=UNDER_16)
        assert not post(teen, owner, times=3)
        assert Ban.objects.count() == 1
        assert post(teen, friend)

    def test_holds_while_the_author_matches_whatever_the_duration(self, owner, wait):
        teen = aged(14)
        give_rule(owner, creators=UNDER_16, duration="P1D")
        assert ban_on(teen, owner)
        wait(days=5)
        assert ban_on(teen, owner)
        wait(days=731)
        assert not ban_on(teen, owner)
        assert Ban.objects.get().why_it_ended == "No longer matched the rule"

    def test_follows_the_profile_at_once(self, owner):
        teen = aged(14)
        give_rule(owner, creators=UNDER_16)
        assert ban_on(teen, owner)
        Member.objects.filter(pk=teen.pk).update(born=date(1990, 1, 1))
        assert not ban_on(teen, owner)
        teen.save()
        assert ban_on(teen, owner)

    def test_ends_with_its_rule_unless_another_matches(self, owner):
        teen = aged(14)
        first, second = give_rule(owner, creators=UNDER_16), give_rule(owner, creators={"members": ["teen"]})
        assert ban_on(teen, owner).rule == first
        delete_rule(rule=first)
        assert not Ban.objects.active()
        assert ban_on(teen, owner).rule == second
        change_rule(rule=second, spec=BlacklistRuleSpec.model_validate({"creators": {"members": ["owner"]}}))
        assert not ban_on(teen, owner)

    def test_an_unban_holds_until_a_post_is_newly_blocked_on_that_wall(self, owner, friend):
        teen = aged(14)
        post(teen, owner, "blocked")
        give_rule(owner, creators=UNDER_16)
        give_rule(owner, creators={"members": ["teen"]})
        assert ban_on(teen, owner)
        lift_ban(owner=owner, member=teen, by=owner)
        post(teen, friend, "blocked")
        assert post(teen, owner, times=2)
        post(teen, owner, "blocked")
        assert ban_on(teen, owner)

    def test_a_rule_written_after_an_unban_applies(self, owner, stranger):
        ban_member(owner=owner, member=stranger, duration=None, by=owner)
        lift_ban(owner=owner, member=stranger, by=owner)
        give_rule(owner, creators={"members": ["stranger"]})
        assert ban_on(stranger, owner)

    def test_unknown_never_bans(self, owner, stranger):
        give_rule(owner, creators=UNDER_16)
        give_rule(owner, creators={"attributes": [{"name": "city", "op": "!=", "value": "Leeds"}]})
        assert not ban_on(stranger, owner)
        assert not ban_on(aged(14, shown_to="nobody"), owner)

    def test_reads_the_graph_and_spares_the_owner(self, owner, friend, stranger):
        give_rule(owner, creators={"relationships": [{"type": "friend", "max_depth": 1, "absent": True}]})
        assert ban_on(stranger, owner)
        assert not ban_on(friend, owner)
        assert not ban_on(owner, owner)

    def test_a_rule_that_is_deleted_while_a_post_is_checked_bans_nobody(self, owner, stranger, monkeypatch):
        rule = give_rule(owner, creators={"members": ["stranger"]})
        monkeypatch.setattr(Creator, "matches", lambda *_: delete_rule(rule=rule) or Truth.YES)
        assert not ban_on(stranger, owner)

    def test_a_site_rule_bans_from_every_wall(self, owner, friend):
        give_rule(None, creators=UNDER_16)
        teen = aged(14)
        assert ban_on(teen, owner).owner is None
        assert ban_on(teen, friend) == ban_on(teen, owner)


def test_an_export_does_not_tell_a_member_why_an_owner_banned_them(owner, stranger):
    ban_member(owner=owner, member=stranger, duration=None, by=owner, reason="a private note")
    assert "a private note" in str(export_data(owner))
    assert export_data(stranger)["bans_of_you"][0]["wall"] == "owner"
    assert "a private note" not in str(export_data(stranger))


def test_deleting_an_owner_does_not_turn_their_bans_into_the_sites(owner, friend, stranger):
    post(stranger, owner, "blocked")
    give_rule(owner, creators={"members": ["stranger"]})
    assert ban_on(stranger, owner)
    owner.delete()
    assert not ban_on(stranger, friend)
    assert not Attempt.objects.exists()
