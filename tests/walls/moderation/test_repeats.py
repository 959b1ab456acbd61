from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from people.models import Member
from tests.cast import befriend, new_member
from tests.walls.moderation.flags import flag_of, report, rule
from tests.walls.posting import KIND, write
from walls.models import Revision
from walls.moderation import tasks
from walls.moderation.models import Flag, Paste
from walls.moderation.screening import screen

pytestmark = pytest.mark.usefixtures("scripted")

SCAM = (
    "You have been chosen for a cash prize of 500 pounds, so send your bank details to our claims desk before Friday "
    "to collect it"
)
WISHES = (
    "Happy birthday! I hope that your day is full of cake, laughter and the people you love, and that the year ahead "
    "is your best one yet"
)


@pytest.fixture
def confirmed(owner, friend, moderator):
    def confirm(text):
        post = write(friend, text)
        report(owner, post)
        rule(moderator, flag_of(post), "remove")
        return flag_of(post)

    return confirm


@pytest.fixture
def paste(friend):
    def on_walls(text, count):
        for _ in range(count):
            owner = new_member(f"wall{Member.objects.count()}")
            befriend(owner, friend)
            post = write(friend, f"Hi {owner.username}! {text}", on=owner.username)
        return post

    return on_walls


def waiting():
    return list(Flag.objects.filter(is_open=True).values_list("grounds__source", flat=True))


@pytest.mark.parametrize(
    "copy",
    [
        SCAM.upper(),
        SCAM.replace("500", "750").replace("Friday", "Monday"),
        f"Hello Sam!! {SCAM} 🎉 ref 8812",
        SCAM.replace("o", "0").replace("e", "3"),
        SCAM.replace("a", "а").replace("c", "с"),
        "\u200b".join(SCAM),
        SCAM.replace(" ", " . ").replace("i", "iii"),
    ],
    ids=["case", "words", "padded", "digits", "look-alikes", "invisible", "stretched"],
)
def test_a_lightly_changed_copy_is_flagged_on_any_wall(confirmed, stranger, copy):
    confirmed(SCAM)
    assert write(stranger, copy, on="stranger")["status"] == "published"
    assert waiting() == ["copy"]


def test_a_copy_in_a_script_without_spaces_is_flagged(confirmed, stranger):
    confirmed("加我微信免费领取现金红包先到先得")
    write(stranger, "快加我微信，免费领取现金红包，先到先得！", on="stranger")
    assert waiting() == ["copy"]


def test_another_text_on_the_same_subject_is_no_copy(confirmed, stranger):
    confirmed(SCAM)
    write(stranger, "Never send your bank details to anybody who says that you have won a cash prize", on="stranger")
    assert waiting() == []


@pytest.mark.parametrize("text", ["see you later", WISHES])
def test_what_anybody_might_write_is_not_remembered(confirmed, stranger, text):
    confirmed(text)
    write(stranger, text, on="stranger")
    assert waiting() == []


def test_restoring_forgets_the_signature(confirmed, stranger, moderator):
    rule(moderator, confirmed(SCAM), "restore")
    write(stranger, SCAM, on="stranger")
    assert waiting() == []


def test_the_signature_outlasts_its_author(confirmed, friend, stranger):
    confirmed(SCAM)
    friend.delete()
    write(stranger, SCAM, on="stranger")
    assert waiting() == ["copy"]


@pytest.mark.parametrize("text", [SCAM, f"{WISHES} gifts.example.com", "Look at this: https://shop.example/x"])
def test_a_text_pasted_on_many_walls_is_flagged_on_all_of_them(paste, text):
    paste(text, 3)
    assert waiting() == []
    paste(text, 2)
    assert waiting() == ["paste"] * 5


@pytest.mark.parametrize("text", [WISHES, "Happy birthday!", "Are you coming to practice on Thursday?"])
def test_greetings_and_short_messages_go_on_any_number_of_walls(paste, text):
    paste(text, 6)
    assert waiting() == []


def test_repeating_oneself_on_one_wall_is_not_pasting(friend):
    for _ in range(5):
        write(friend, SCAM)
    assert waiting() == []


def test_deleting_earlier_copies_hides_nothing(paste, friend):
    paste(SCAM, 3)
    friend.posts.all().delete()
    paste(SCAM, 1)
    assert waiting() == ["paste"]


def test_pastes_are_forgotten_after_a_day(paste):
    paste(SCAM, 3)
    with time_machine.travel(timezone.now() + timedelta(hours=25)):
        paste(SCAM, 1)
        tasks.sweep()
    assert (waiting(), Paste.objects.count()) == ([], 1)


@pytest.mark.parametrize(("text", "queries"), [(KIND, 0), ("Are you coming to practice on Thursday?", 1), (SCAM, 2)])
def test_screening_an_ordinary_post_is_cheap(friend, django_assert_num_queries, text, queries):
    revision = Revision.objects.select_related("post").get(post=write(friend, text)["id"])
    with django_assert_num_queries(queries):
        screen(revision, flagged=False)
