import pytest
from django.urls import reverse

from tests.cast import new_member
from tests.walls.moderation.flags import flag_of, report, rule
from tests.walls.posting import BORDERLINE, KIND, seen_by, write
from walls.moderation import reports
from walls.moderation.models import Flag

pytestmark = pytest.mark.usefixtures("scripted")


def test_reports_of_one_post_make_one_flag_that_rises_in_the_queue(owner, friend, stranger):
    post = write(friend, KIND)
    assert report(owner, post).status_code == 201
    alone = flag_of(post).severity
    assert report(stranger, post, "violence", note="Look at this").json()["note"] == "Look at this"
    assert Flag.objects.get().severity > alone
    assert seen_by(stranger, post)["status"] == "published"


def test_a_member_reports_a_post_once_and_never_their_own(owner, friend):
    post = write(friend, KIND)
    report(owner, post)
    assert [report(member, post).status_code for member in (owner, friend)] == [409, 409]


def test_a_post_that_cannot_be_seen_cannot_be_reported(friend, stranger, signed_in):
    post = write(friend, BORDERLINE)
    assert report(stranger, post).status_code == 404
    assert signed_in(stranger).get(reverse("moderation:report", args=[post["id"]])).status_code == 404


@pytest.mark.parametrize("body", [{"concern": "dull"}, {"note": "x" * 501}, {"notes": ""}])
def test_a_bad_report_is_refused(owner, friend, body):
    assert report(owner, write(friend, KIND), **body).status_code == 422
    assert not Flag.objects.exists()


def test_the_page_reports_and_past_the_limit_keeps_what_was_typed(owner, friend, signed_in, monkeypatch):
    monkeypatch.setattr(reports, "REPORTS_AN_HOUR", 1)
    first, second = (reverse("moderation:report", args=[write(friend, KIND)["id"]]) for _ in range(2))
    client, form = signed_in(owner), {"concern": "hate", "note": "My own words"}
    assert client.post(first, form).status_code == 302
    assert "already reported" in client.get(first).text
    refused = client.post(second, form).text
    assert "Too many tries" in refused
    assert "My own words" in refused
    assert Flag.objects.count() == 1


def test_a_new_report_reopens_a_dismissed_flag_but_not_a_removed_one(owner, friend, moderator):
    post = write(friend, KIND)
    report(new_member("first"), post)
    rule(moderator, flag_of(post), "dismiss")
    report(new_member("second"), post)
    assert flag_of(post).is_open
    rule(moderator, flag_of(post), "remove")
    assert report(owner, post).status_code == 201
    assert not flag_of(post).is_open
