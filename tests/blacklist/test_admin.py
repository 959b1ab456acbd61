import pytest
from django.contrib.admin.models import LogEntry
from django.urls import reverse

from blacklist.bans import ban_member
from blacklist.models import Ban, BlacklistRule
from blacklist.rulebook import DEFAULT_SITE_RULE
from tests.blacklist.posting import UNDER_16, ban_on, give_rule
from tests.blacklist.test_pages import send
from tests.cast import new_member


@pytest.fixture
def admin(signed_in):
    return signed_in(new_member("admin", is_staff=True, is_superuser=True))


def url(name, *args):
    return reverse(f"admin:blacklist_{name}", args=args)


def test_a_moderator_bans_from_the_site_and_lifts_the_ban(signed_in, moderator, owner, stranger):
    client = signed_in(moderator)
    assert send(client, url("ban_add"), {"name": "stranger", "reason": "Spam."}).status_code == 302
    ban = ban_on(stranger, owner)
    assert (ban.owner, ban.by) == (None, moderator)
    assert "By hand: Spam." in client.get(url("ban_change", ban.pk)).text
    assert client.post(url("ban_delete", ban.pk), {"post": "yes"}).status_code == 403
    client.post(url("ban_changelist"), {"action": "lift", "_selected_action": [ban.pk]})
    assert not ban_on(stranger, owner)
    assert LogEntry.objects.filter(user=moderator, object_id=ban.pk).count() == 2


@pytest.mark.parametrize(("name", "message"), [("moderator", "yourself"), ("admin", "Only an admin")])
def test_a_moderator_cannot_ban_staff(signed_in, moderator, admin, name, message):
    assert message in send(signed_in(moderator), url("ban_add"), {"name": name}).text
    assert not Ban.objects.exists()


def test_owners_bans_and_rules_are_out_of_reach(admin, owner, stranger):
    ban = ban_member(owner=owner, member=stranger, duration=None, by=owner)
    admin.post(url("ban_changelist"), {"action": "lift", "_selected_action": [ban.pk]})
    assert ban_on(stranger, owner)
    assert admin.get(url("blacklistrule_change", give_rule(owner, creators=UNDER_16).pk)).status_code == 302


def test_an_admin_edits_the_default_rule_and_a_moderator_only_reads_it(admin, signed_in, moderator):
    page = url("blacklistrule_change", BlacklistRule.objects.get().pk)
    assert "20 or more abusive posts in the last day" in signed_in(moderator).get(page).text
    assert signed_in(moderator).post(page).status_code == 403
    assert send(admin, page, {"abusive_posts_min": "5"}).status_code == 302
    expected = DEFAULT_SITE_RULE.as_json() | {"abusive_posts": {"min": 5, "window": "P1D"}}
    assert BlacklistRule.objects.get().definition == expected


def test_an_admins_rule_counts_across_the_site(admin):
    send(admin, url("blacklistrule_add"), {"times_banned": "on"})
    assert BlacklistRule.objects.latest("pk").spec.times_banned.scope == "site"


def test_a_site_rule_cannot_speak_of_the_owners_friends(admin):
    page = send(admin, url("blacklistrule_add"), {"creators-relationship-type": "friend"}).text
    assert "must say whose" in page
