import pytest
from django.urls import reverse

from blacklist.bans import ban_member
from tests.rules.written import at_least, give_rule
from tests.walls.moderation.flags import appeal, flag_of, report, rule
from tests.walls.posting import BORDERLINE, KIND, THREAT, alerts, review, seen_by, write
from walls.moderation import appeals
from walls.moderation.models import Flag

pytestmark = pytest.mark.usefixtures("scripted")

ADVERT = "an advert political=0.9"


@pytest.fixture
def blocked(owner, friend):
    give_rule(owner, "block", at_least("political", 0.5))
    return write(friend, ADVERT)


def test_an_appeal_against_the_owners_rule_goes_to_the_owner_alone(blocked, owner, friend, signed_in):
    assert appeal(friend, blocked, note="<b>Please</b>").json()["to"] == "owner"
    assert alerts(owner) == ["appealed"]
    assert not Flag.objects.exists()
    assert "&lt;b&gt;Please" in signed_in(owner).get(reverse("walls:post", args=[blocked["id"]])).text
    assert review(owner, blocked, "approve").json()["status"] == "published"


def test_editing_earns_no_second_appeal(blocked, friend, api):
    appeal(friend, blocked)
    assert appeal(friend, blocked).status_code == 409
    assert api(friend).patch(f"/posts/{blocked['id']}", {"text": f"{ADVERT} again"}).json()["status"] == "blocked"
    assert appeal(friend, blocked).status_code == 409


def test_only_the_author_appeals(blocked, owner, stranger, signed_in):
    assert [appeal(member, blocked).status_code for member in (owner, stranger)] == [403, 404]
    assert signed_in(owner).get(reverse("moderation:appeal", args=[blocked["id"]])).status_code == 403


@pytest.mark.parametrize("text", [KIND, BORDERLINE])
def test_only_a_blocked_post_is_appealed(friend, text):
    assert appeal(friend, write(friend, text)).status_code == 409


def test_an_owner_who_has_decided_is_not_asked_again(blocked, owner, friend):
    review(owner, blocked, "reject")
    assert appeal(friend, blocked).status_code == 409


def test_an_appeal_is_no_way_round_a_ban(blocked, owner, friend):
    ban_member(owner=owner, member=friend, duration=None, by=owner)
    assert [appeal(friend, post).status_code for post in (blocked, write(friend, KIND))] == [409, 409]
    assert alerts(owner) == []


def test_appeals_are_limited(blocked, friend, monkeypatch):
    monkeypatch.setattr(appeals, "APPEALS_A_DAY", 1)
    appeal(friend, blocked)
    assert appeal(friend, write(friend, ADVERT)).status_code == 429


def test_an_appeal_against_the_site_goes_to_moderators_once(owner, friend, moderator, signed_in):
    give_rule(None, "block", at_least("political", 0.5))
    post = write(friend, ADVERT)
    page = reverse("moderation:appeal", args=[post["id"]])
    assert "moderators" in signed_in(friend).get(page).text
    assert signed_in(friend).post(page, {"note": "It is about a film"}).status_code == 302
    assert alerts(owner) == []
    rule(moderator, flag_of(post), "dismiss")
    assert (seen_by(friend, post)["status"], appeal(friend, post).status_code) == ("blocked", 409)


def test_once_the_site_relents_the_owner_can_be_asked(friend, moderator):
    post = write(friend, THREAT)
    rule(moderator, flag_of(post), "remove")
    assert appeal(friend, post).json()["to"] == "moderators"
    rule(moderator, flag_of(post), "restore")
    assert appeal(friend, post).json()["to"] == "owner"


def test_an_appeal_shows_moderators_the_wording_that_they_removed(owner, friend, moderator, api):
    post = write(friend, "the first wording")
    report(owner, post)
    api(friend).patch(f"/posts/{post['id']}", {"text": KIND})
    rule(moderator, flag_of(post), "remove")
    appeal(friend, post)
    assert Flag.objects.get(is_open=True).text == "the first wording"
