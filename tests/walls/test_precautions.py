"""The shield, the defences against probing, and the digest."""

from datetime import timedelta

import pytest
from django.utils import timezone

from tests.cast import befriend, new_member
from tests.walls.posting import BORDERLINE, KIND, THREAT, alerts, review, seen_by, write
from walls.digests import send_digests

pytestmark = pytest.mark.usefixtures("scripted")

FROM_LEEDS = {"attributes": [{"name": "city", "op": "=", "value": "Leeds"}]}


def move(member, city):
    member.city, member.profile_changed_at = city, timezone.now()
    member.save()


def test_the_shield_holds_all_but_close_friends_for_a_day(api, time_machine, owner, friend):
    close = new_member("close")
    befriend(owner, close, type="close_friend")
    api(owner).put("/me/wall/shield", {"up": True})
    assert [write(each, KIND)["status"] for each in (friend, close, owner)] == ["held", "published", "published"]
    assert write(friend, THREAT)["status"] == "blocked"
    time_machine.move_to(timezone.now() + timedelta(hours=25))
    assert write(friend, KIND)["status"] == "published"


def test_a_share_of_blocked_posts_is_held_and_resending_tells_nothing(api, settings, owner, friend):
    settings.SECRET_KEY = "fixes the lots"
    api(owner).patch("/me/wall", {"hold_share": 0.5})
    api(owner).post("/me/word-filters", {"word": "turnip"})
    settings.POSTS_PER_MINUTE = 100
    first, again = ([write(friend, f"turnip {number}")["status"] for number in range(24)] for _ in range(2))
    assert first == again
    assert set(first) == {"held", "blocked"}


@pytest.mark.parametrize(
    ("path", "rule"),
    [("/me/rules", {"creators": FROM_LEEDS, "action": "block"}), ("/me/blacklist-rules", {"creators": FROM_LEEDS})],
)
def test_a_profile_change_that_lets_a_post_through_holds_it(api, owner, friend, path, rule):
    assert api(owner).post(path, rule).status_code == 201
    move(friend, "Leeds")
    assert write(friend, KIND)["status"] == "blocked"
    move(friend, "York")
    post = write(friend, KIND)
    assert (post["status"], alerts(owner)[0]) == ("held", "probing")
    assert "changed their profile" in seen_by(owner, post)["decision"]["reasons"][0]
    assert write(friend, KIND)["status"] == "held"
    review(owner, post, "approve")
    assert write(friend, KIND)["status"] == "published"


def test_a_profile_change_that_makes_no_difference_holds_nothing(friend):
    write(friend, THREAT)
    move(friend, "York")
    assert write(friend, KIND)["status"] == "published"


def test_the_digest_is_optional_sent_once_and_repeats_nothing(api, mailoutbox, time_machine, owner, friend):
    write(friend, BORDERLINE)
    time_machine.move_to(timezone.now() + timedelta(hours=2))
    send_digests()
    assert mailoutbox == []
    api(owner).patch("/me/wall", {"digest": True})
    send_digests()
    time_machine.shift(timedelta(days=2))
    send_digests()
    (mail,) = mailoutbox
    assert "1 post is waiting" in mail.subject
    assert "borderline" not in mail.body
    assert "friend" not in mail.body


def test_no_digest_goes_to_a_made_up_address(api, mailoutbox, time_machine, owner, friend):
    owner.email = "owner@members.invalid"
    owner.save()
    api(owner).patch("/me/wall", {"digest": True})
    write(friend, BORDERLINE)
    time_machine.move_to(timezone.now() + timedelta(hours=2))
    send_digests()
    assert mailoutbox == []
