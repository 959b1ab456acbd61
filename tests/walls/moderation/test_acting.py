from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection

from blacklist.models import Attempt, Ban
from plumbing.refusals import Conflict
from tests.rules.written import at_least, give_rule
from tests.walls.moderation.flags import flag_of, report, rule
from tests.walls.posting import KIND, THREAT, alerts, review, seen_by, write
from walls.moderation.acting import Ruling, act_on
from walls.moderation.models import Act, Action, Correction, Flag

pytestmark = pytest.mark.usefixtures("scripted")


@pytest.fixture
def post(owner, friend):
    post = write(friend, "something nasty")
    report(owner, post)
    return post


def status(author, post):
    return seen_by(author, post)["status"]


def standing(member):
    member.refresh_from_db()
    return member.standing


def test_dismissing_closes_the_flag_and_is_logged(post, friend, moderator):
    rule(moderator, flag_of(post), "dismiss", why="Friendly teasing")
    act = Act.objects.get()
    assert (act.by, act.member, act.action, act.why) == (moderator, friend, "dismiss", "Friendly teasing")
    assert (flag_of(post).is_open, status(friend, post)) == (False, "published")


def test_removing_and_restoring(post, owner, friend, stranger, moderator):
    rule(moderator, flag_of(post), "remove")
    assert (seen_by(stranger, post), standing(friend), alerts(friend)) == (404, "malicious", ["rejected"])
    assert review(owner, post, "approve").status_code == 403
    rule(moderator, flag_of(post), "restore")
    assert (status(stranger, post), standing(friend)) == ("published", "normal")


def test_a_removal_that_is_not_for_harm_leaves_the_authors_standing(post, friend, moderator):
    rule(moderator, flag_of(post), "remove", harmful="")
    assert (status(friend, post), standing(friend)) == ("blocked", "normal")


@pytest.mark.parametrize(("ruling", "fields"), [("ban", {}), ("suspend", {}), ("remove", {"harmful": ""})])
def test_an_unusual_ruling_needs_the_moderators_own_words(post, moderator, ruling, fields):
    assert "Say why" in rule(moderator, flag_of(post), ruling, why=" ", **fields).text
    assert flag_of(post).is_open


def test_a_moderator_never_overrides_an_owners_block(friend, moderator):
    post = write(friend, THREAT)
    rule(moderator, flag_of(post), "remove")
    rule(moderator, flag_of(post), "restore")
    assert (flag_of(post).outcome, status(friend, post)) == ("restored", "blocked")


@pytest.mark.parametrize(
    ("ruling", "then"), [("dismiss", "published"), ("restore", "published"), ("remove", "blocked")]
)
def test_a_post_that_the_site_holds_waits_for_a_moderator(owner, friend, moderator, ruling, then):
    give_rule(None, "notify", at_least("political", 0.5))
    post = write(friend, "vote political=0.9")
    assert review(owner, post, "approve").json()["status"] == "held"
    rule(moderator, flag_of(post), ruling)
    assert status(friend, post) == then


def test_editing_dodges_no_removal_and_counts_once(post, friend, moderator, api):
    api(friend).patch(f"/posts/{post['id']}", {"text": KIND})
    assert flag_of(post).text == "something nasty"
    rule(moderator, flag_of(post), "remove")
    assert (status(friend, post), alerts(friend)) == ("blocked", ["rejected"])
    assert Attempt.objects.filter(outcome="blocked").count() == 1
    assert api(friend).patch(f"/posts/{post['id']}", {"text": "Again"}).status_code == 409
    rule(moderator, flag_of(post), "restore")
    assert (status(friend, post), seen_by(friend, post)["text"]) == ("published", KIND)
    assert not Attempt.objects.filter(outcome="blocked").exists()


def test_restoring_one_wording_does_not_restore_another_that_was_removed(post, owner, friend, moderator, api):
    api(friend).patch(f"/posts/{post['id']}", {"text": "something worse"})
    report(owner, post)
    first, second = Flag.objects.order_by("pk")
    for flag, ruling in [(first, "remove"), (second, "remove"), (first, "restore")]:
        assert rule(moderator, flag, ruling).status_code == 302
    assert (status(friend, post), standing(friend)) == ("blocked", "malicious")


def test_removing_an_edit_that_never_showed_leaves_the_post(friend, stranger, moderator, api):
    post = write(friend, KIND)
    api(friend).patch(f"/posts/{post['id']}", {"text": THREAT})
    rule(moderator, flag_of(post), "remove")
    assert seen_by(stranger, post)["text"] == KIND


def test_deleting_the_post_saves_nobody_from_a_ban(post, friend, moderator, api):
    flag = flag_of(post)
    api(friend).delete(f"/posts/{post['id']}")
    rule(moderator, flag, "ban", days="30")
    ban = Ban.objects.active().get(owner=None)
    assert (ban.member, ban.by, ban.ends_at - ban.began_at) == (friend, moderator, timedelta(days=30))
    assert (standing(friend), write(friend, KIND)["status"]) == ("malicious", "blocked")


def test_suspending_removes_the_post_and_stops_the_author(post, friend, moderator, api):
    rule(moderator, flag_of(post), "suspend")
    assert status(friend, post) == "blocked"
    assert api(friend).post("/walls/owner/posts", {"text": KIND}).status_code == 403


def test_a_moderator_cannot_suspend_an_admin(admin, stranger, moderator):
    post = write(admin, KIND, on="admin")
    report(stranger, post)
    assert "Only an admin" in rule(moderator, flag_of(post), "suspend").text
    assert (status(admin, post), flag_of(post).turn) == ("published", 0)


def test_correcting_keeps_the_latest_labels_and_leaves_the_flag_open(post, moderator):
    rule(moderator, flag_of(post), "correct", classes=["spam"])
    rule(moderator, flag_of(post), "correct", classes=["hate", "violence"])
    correction = Correction.objects.get()
    assert (correction.text, correction.classes) == ("something nasty", ["violence", "hate"])
    assert flag_of(post).is_open


def test_a_stale_page_does_nothing(post, friend, moderator, admin):
    rule(moderator, flag_of(post), "dismiss", turn=0)
    assert "Another moderator" in rule(admin, flag_of(post), "remove", turn=0).text
    assert (Act.objects.count(), status(friend, post)) == (1, "published")


@pytest.mark.django_db(transaction=True)
def test_of_two_moderators_at_once_only_one_acts(post, friend, moderator, admin):
    flag, together = flag_of(post), Barrier(2)

    def ban(member):
        together.wait()
        try:
            return act_on(moderator=member, flag=flag, turn=0, ruling=Ruling(action=Action.BAN, why="Spam"))
        except Conflict:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(ban, [moderator, admin])).count(None) == 1
    assert (Act.objects.count(), friend.bans.count(), friend.harms.count()) == (1, 1, 1)
