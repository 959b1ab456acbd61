from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from blacklist.bans import ban_member
from blacklist.models import Ban
from tests.blacklist.posting import UNDER_16, ban_on, give_rule, others, share
from tests.people.creators.browserless import submitted

BANS, IMPORT, NEW_RULE = "blacklist:bans", "blacklist:import", "blacklist:new-rule"


def send(client, url, changes):
    """Submit a page's own inputs."""
    return client.post(url, dict(submitted(client.get(url).text, changes).lists()))


def test_an_owner_bans_and_unbans(signed_in, owner, stranger):
    client = signed_in(owner)
    send(
        client, reverse(BANS) + "?member=stranger", {"duration_number": "2", "duration_unit": "hours", "reason": "<b>"}
    )
    ban = ban_on(stranger, owner)
    assert ban.ends_at - ban.began_at == timedelta(hours=2)
    assert "By hand: &lt;b&gt;" in client.get(reverse(BANS)).text
    assert '"stranger"' in client.get(reverse("blacklist:export")).text
    for _click in range(2):
        assert client.post(reverse("blacklist:lift", args=["stranger"])).status_code == 302
    assert not ban_on(stranger, owner)
    assert "Lifted" in client.get(reverse("blacklist:history")).text


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"name": "nobody"}, "no member named"),
        ({"name": "owner"}, "cannot ban yourself"),
        ({"name": "stranger", "duration_number": ""}, "Say how long"),
        ({"name": "stranger", "duration_number": "99999999"}, "100 years"),
        ({"name": "stranger", "duration_unit": ""}, "complete value"),
    ],
)
def test_a_refused_ban_keeps_what_was_typed(signed_in, owner, stranger, changes, message):
    page = send(signed_in(owner), reverse(BANS), changes | {"reason": "my note"}).text
    assert message in page
    assert "my note" in page
    assert not Ban.objects.exists()


@pytest.mark.parametrize(("unit", "length"), [("good", None), ("days", timedelta(days=2))])
def test_an_import_is_previewed_and_then_confirmed(signed_in, owner, friend, stranger, unit, length):
    client, file = signed_in(owner), SimpleUploadedFile("list.txt", "friend\nstranger".encode("utf-16"))
    preview = client.post(reverse(IMPORT), {"file": file, "duration_number": 2, "duration_unit": unit}).text
    assert "Ban these 2 members" in preview
    assert not Ban.objects.exists()
    client.post(reverse(IMPORT), submitted(preview, {"confirmed": ""}).dict())
    assert [ban.ends_at and ban.ends_at - ban.began_at for ban in Ban.objects.active()] == [length, length]


def test_a_bad_import_names_the_line(signed_in, owner, friend):
    page = send(signed_in(owner), reverse(IMPORT), {"names": "friend\nnobody", "confirmed": ""}).text
    assert "Line 2" in page
    assert not Ban.objects.exists()


def test_the_form_builds_a_rule_and_ignores_conditions_that_are_not_ticked(signed_in, owner):
    who = {"creators-attribute-name": "age", "creators-attribute-op": "<", "creators-attribute-value": "16"}
    send(signed_in(owner), reverse(NEW_RULE), who | {"blocked_share_min_attempts": "1", "times_banned_min": ""})
    assert owner.blacklist_rules.get().definition == {"creators": UNDER_16, "blocked_share": share(), "duration": "P3D"}


def test_a_rule_needs_a_condition(signed_in, owner):
    assert "at least one condition" in send(signed_in(owner), reverse(NEW_RULE), {"blocked_share": ""}).text


@pytest.mark.parametrize(
    "written",
    [
        {"creators": UNDER_16},
        {"blocked_share": share(0.335, "site", window="PT1H30M"), "duration": None},
        {"times_banned": {"min": 3, "scope": "site", "window": "P30D"}, "duration": "PT12H"},
    ],
)
def test_saving_a_rule_untouched_changes_nothing(signed_in, owner, written):
    url = reverse("blacklist:edit-rule", args=[give_rule(owner, **written).pk])
    assert send(signed_in(owner), url, {}).status_code == 302
    assert owner.blacklist_rules.get().definition == written


def test_only_its_owner_edits_or_deletes_a_rule(signed_in, owner, friend):
    rule = give_rule(owner, creators=UNDER_16)
    for name in ("edit-rule", "delete-rule"):
        assert signed_in(friend).post(reverse(f"blacklist:{name}", args=[rule.pk])).status_code == 404
    signed_in(owner).post(reverse("blacklist:delete-rule", args=[rule.pk]))
    assert not owner.blacklist_rules.exists()


@pytest.mark.parametrize("page", ["bans", "history", "rules", "export"])
def test_more_rows_take_no_more_queries(signed_in, owner, page, django_assert_num_queries):
    client, url = signed_in(owner), reverse(f"blacklist:{page}")
    with CaptureQueriesContext(connection) as when_empty:
        client.get(url)
    queries = len(when_empty)
    for member in others(4):
        ban_member(owner=owner, member=member, duration=None, by=owner)
        give_rule(owner, creators={"members": [member.username]})
    with django_assert_num_queries(queries):
        assert "other3" in client.get(url).text


def test_through_the_pipeline(api, owner, friend, scripted):
    api(owner).post("/me/word-filters", {"word": "turnip"})
    api(owner).post("/me/blacklist-rules", {"blocked_share": share(), "duration": "P3D"})
    statuses = [api(friend).post("/walls/owner/posts", {"text": text}).json()["status"] for text in ("turnip", "Hello")]
    assert statuses == ["blocked", "blocked"]
    assert [ban["member"] for ban in api(owner).get("/me/bans").json()["items"]] == ["friend"]
    assert friend.attempts.count() == 1
    api(owner).delete("/me/bans/friend")
    assert api(friend).post("/walls/owner/posts", {"text": "Sorry"}).json()["status"] == "published"
