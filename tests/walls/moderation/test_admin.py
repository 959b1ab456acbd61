import re
from datetime import timedelta

import pytest
import time_machine
from django.contrib.auth.models import Group
from django.core.files.storage import default_storage
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

import ocr.service
from people.members import suspend
from tests.cast import new_member
from tests.ocr.pictures import photo, saved
from tests.rules.written import at_least, give_rule
from tests.walls.moderation.flags import QUEUE, appeal, client_of, flag_of, report, rule
from tests.walls.posting import KIND, THREAT, upload, write
from walls.moderation import tasks
from walls.moderation.models import Act, Exhibit, Flag
from walls.moderation.moderators import RIGHTS
from walls.moderation.overview import overturned

pytestmark = pytest.mark.usefixtures("scripted")

ADMINS_PAGES = ["/admin/moderation/moderator/", "/admin/moderation/refit/"]


@pytest.fixture
def reported(owner, friend):
    def flag(text=KIND, concern="spam"):
        post = write(friend, text)
        report(owner, post, concern)
        return flag_of(post)

    return flag


@pytest.fixture
def pictured(friend, api, workers, monkeypatch):
    monkeypatch.setattr(ocr.service, "read_image", lambda data: ocr.service.Reading(THREAT, frozenset(), True, ""))
    with workers():
        return api(friend).upload("/walls/owner/posts", {"image": upload(saved(photo(1), "PNG"))}).json()


def confirm_in_bulk(client, action, flags, between=lambda: None, **fields):
    asked = client.post(QUEUE, {"action": action, "index": 0, "_selected_action": [flag.pk for flag in flags]})
    hidden = re.findall(r'type="hidden" name="([\w-]+)" value="(\w+)"', asked.text)
    form = {name: [value for key, value in hidden if key == name] for name, _ in hidden}
    between()
    return client.post(QUEUE, {**form, "ruling": action, "why": "In bulk", **fields}, follow=True)


def test_the_queue_is_most_severe_first_and_shows_text_as_text(reported, friend, moderator):
    reported("<script>an advert</script>")
    write(friend, THREAT)
    write(friend, "never flagged")
    page = client_of(moderator).get(QUEUE).text
    assert page.index(THREAT) < page.index("&lt;script&gt;an advert")
    assert "never flagged" not in page


def test_posts_that_readers_can_still_see_are_marked_and_can_be_listed_alone(reported, friend, moderator):
    reported()
    write(friend, THREAT)
    assert client_of(moderator).get(QUEUE).text.count(">Still showing<") == 1
    page = client_of(moderator).get(QUEUE, {"state": "showing"}).text
    assert (KIND in page, THREAT in page) == (True, False)


def test_a_comment_stops_showing_with_its_post(owner, friend, moderator, api):
    post = write(friend, "A post")
    comment = api(friend).post(f"/posts/{post['id']}/comments", {"text": KIND}).json()
    api(owner).post(f"/posts/{comment['id']}/reports", {"concern": "spam"})
    assert ">Still showing<" in client_of(moderator).get(QUEUE, {"state": "showing"}).text
    api(owner).post(f"/posts/{post['id']}/review", {"decision": "reject"})
    assert ">Still showing<" not in client_of(moderator).get(QUEUE).text
    assert KIND not in client_of(moderator).get(QUEUE, {"state": "showing"}).text


def test_an_admin_clears_a_walls_description(owner, admin, api):
    api(owner).patch("/me/wall", {"description": "Something nasty", "who_may_post": "nobody"})
    assert "Something nasty" in client_of(admin).get("/admin/walls/wall/", {"q": "nasty"}).text
    client_of(admin).post(f"/admin/walls/wall/{owner.pk}/change/", {"description": "", "who_may_post": "members"})
    wall = api(owner).get("/me/wall").json()
    assert (wall["description"], wall["who_may_post"]) == ("", "nobody")


def test_a_ruling_leads_to_the_next_flag_and_at_last_to_the_queue(reported, moderator):
    mild, grave, middling = reported(), reported(concern="violence"), reported(concern="offensive")
    assert client_of(moderator).get(f"{QUEUE}next/").url == grave.get_absolute_url()
    stops = [rule(moderator, flag, "dismiss").url for flag in (middling, mild, grave)]
    assert stops == [mild.get_absolute_url(), grave.get_absolute_url(), QUEUE]
    assert "No flag is waiting" in client_of(moderator).get(QUEUE).text
    assert client_of(moderator).get(QUEUE, {"state": "dismissed", "ground": "report"}).text.count(KIND) == 3


def test_pages_make_as_many_queries_for_many_flags_as_for_few(reported, moderator):
    first, client = reported(), client_of(moderator)

    def queries():
        counts = []
        for page in ("/admin/", QUEUE, first.get_absolute_url(), "/admin/moderation/act/"):
            with CaptureQueriesContext(connection) as made:
                assert client.get(page).status_code == 200
            counts.append(len(made))
        return counts

    queries()
    few = queries()
    for number in range(5):
        report(new_member(f"reporter{number}"), {"id": first.post_id})
        rule(moderator, reported(), "correct")
    assert queries() == few


def test_acting_in_bulk_skips_what_another_moderator_got_to_first(reported, moderator, admin):
    flags = [reported() for _ in range(4)]

    def meanwhile():
        rule(admin, flags[0], "dismiss")
        rule(admin, flags[1], "correct")

    page = confirm_in_bulk(client_of(moderator), "remove", flags, meanwhile).text
    assert "Done for 2 flags" in page
    assert page.count("1 left alone") == 2
    assert list(Flag.objects.order_by("pk").values_list("outcome", flat=True)) == [
        "dismissed",
        "",
        "removed",
        "removed",
    ]
    assert Act.objects.filter(by=moderator, why="In bulk").count() == 2


@pytest.mark.parametrize("action", ["dismiss", "correct", "ban", "suspend"])
def test_every_action_works_in_bulk(reported, moderator, action):
    confirm_in_bulk(client_of(moderator), action, [reported(), reported()], days="1")
    assert Act.objects.filter(action=action).count() == 2


def test_the_evidence_outlasts_the_post_but_not_for_ever(pictured, friend, moderator, api, workers):
    flag, exhibit, client = flag_of(pictured), Exhibit.objects.get(), client_of(moderator)
    with workers():
        api(friend).delete(f"/posts/{pictured['id']}")
    assert THREAT in client.get(flag.get_absolute_url()).text
    assert client.get(f"{QUEUE}pictures/{exhibit.pk}/").getvalue() == exhibit.contents()
    rule(moderator, flag, "remove")
    with time_machine.travel(timezone.now() + timedelta(days=91)), workers():
        tasks.sweep()
    assert not default_storage.exists(exhibit.file.name)
    assert THREAT not in client.get(flag.get_absolute_url()).text


def test_only_moderators_in_good_standing_get_in(pictured, stranger, moderator):
    flag = flag_of(pictured)
    pages = [QUEUE, flag.get_absolute_url(), f"{QUEUE}pictures/{Exhibit.objects.get().pk}/", "/admin/moderation/act/"]
    suspend(member=moderator)
    for member, refusal in [(stranger, 302), (new_member("staff", is_staff=True), 403), (moderator, 403)]:
        assert {client_of(member).get(page).status_code for page in pages} == {refusal}
        assert rule(member, flag, "dismiss").status_code == refusal
    assert not Act.objects.exists()


def test_a_moderator_cannot_see_or_judge_their_own_flag(stranger, moderator):
    post = write(moderator, "my own words", on="moderator")
    report(stranger, post)
    assert "my own words" not in client_of(moderator).get(QUEUE).text
    assert rule(moderator, flag_of(post), "dismiss").status_code == 404


def test_the_home_page_shows_the_queue_and_what_is_overturned(reported, friend, moderator):
    give_rule(None, "block", at_least("political", 0.5))
    for ruling in ("restore", "dismiss"):
        post = write(friend, "vote political=0.9")
        appeal(friend, post)
        rule(moderator, flag_of(post), ruling)
    rule(moderator, reported(), "remove")
    Flag.objects.filter(pk=reported().pk).update(opened_at=timezone.now() - timedelta(hours=3))
    assert [(share.part, share.whole) for share in overturned()] == [(1, 2), (0, 1), (1, 2), (0, 0)]
    page = client_of(moderator).get("/admin/").text
    assert "3\xa0hours" in page
    assert "50%" in page


def test_the_group_has_just_its_rights(moderator):
    assert moderator.get_all_permissions() == {f"{app}.{name}" for app, names in RIGHTS.items() for name in names}
    for page in ADMINS_PAGES:
        assert client_of(moderator).post(page, {"member": "moderator", "why": "Why", "learn": ""}).status_code == 403
        assert page not in client_of(moderator).get("/admin/").text


def test_an_admin_appoints_and_relieves_a_moderator(admin, stranger):
    client, page = client_of(admin), ADMINS_PAGES[0]
    assert "no member named" in client.post(page, {"member": "nobody", "why": "Trusted"}).text
    client.post(page, {"member": "Stranger", "why": "Trusted"})
    assert client_of(stranger).get(QUEUE).status_code == 200
    client.post(page, {"member": "stranger", "why": "Moved away", "relieve": ""})
    assert client_of(stranger).get(QUEUE).status_code == 302
    assert not Group.objects.filter(user=stranger).exists()
    assert list(Act.objects.values_list("action", flat=True)) == ["relieve", "appoint"]


def test_a_flags_page_marks_the_words_that_drove_the_classifier(friend, moderator):
    flag = flag_of(write(friend, "After lunch I will kill you violence=0.95"))
    assert "<mark>kill</mark>" in client_of(moderator).get(flag.get_absolute_url()).text
