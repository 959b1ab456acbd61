import pytest
from django.contrib.admin.models import LogEntry
from django.urls import reverse, reverse_lazy

from people.models import Standing
from tests.cast import new_member
from watchlist.models import Duplicate
from watchlist.standing import confirm_harm, suggest_standing

LISTS = reverse_lazy("admin:watchlist_watchedmember_changelist")


@pytest.fixture
def suspect(stranger):
    suggest_standing(member=stranger, standing=Standing.SUSPECTED, reasons=["9 of 10 posts have links"])
    return stranger


def act(client, action, member):
    client.post(f"{LISTS}?q={member.username}", {"action": action, "_selected_action": [member.pk], "why": "Seen it."})
    member.refresh_from_db()


def test_three_lists_with_reasons(signed_in, moderator, owner, suspect):
    confirm_harm(member=owner, reason="<i>a threat</i>")
    client = signed_in(moderator)
    for standing, member, reason in (
        ("", suspect, "9 of 10 posts have links"),
        ("malicious", owner, "&lt;i&gt;a threat"),
        ("normal", moderator, ""),
    ):
        response = client.get(LISTS, {"standing": standing} if standing else {})
        assert list(response.context["cl"].result_list) == [member]
        assert reason in response.text
    assert "searches a day" in client.get(reverse("admin:watchlist_watchedmember_change", args=[suspect.pk])).text


def test_confirm_suspend_reinstate_and_clear_are_logged(signed_in, moderator, suspect):
    client = signed_in(moderator)
    act(client, "confirm", suspect)
    assert (suspect.standing, suspect.suspended_at) == ("malicious", None)
    act(client, "suspend_members", suspect)
    assert suspect.suspended_at
    act(client, "reinstate_members", suspect)
    act(client, "clear", suspect)
    assert (suspect.standing, suspect.suspended_at) == ("normal", None)
    assert LogEntry.objects.filter(user=moderator, change_message__endswith="Seen it.").count() == 4


def test_a_moderator_cannot_act_on_staff(signed_in, moderator):
    for member in (moderator, new_member("admin", is_staff=True, is_superuser=True)):
        act(signed_in(moderator), "suspend_members", member)
        assert not member.suspended_at


def test_the_lists_are_closed_to_other_staff_and_cannot_be_filtered_by_hidden_details(signed_in, moderator):
    assert signed_in(new_member("clerk", is_staff=True)).get(LISTS).status_code == 403
    assert signed_in(moderator).get(LISTS, {"religion": "any"}).status_code == 400


def test_a_pair_can_be_dismissed(signed_in, moderator, owner, stranger):
    pair = Duplicate.objects.create(first=owner, second=stranger, reasons=["The same date of birth"])
    client, url = signed_in(moderator), reverse("admin:watchlist_duplicate_changelist")
    assert "The same date of birth" in client.get(url).text
    client.post(url, {"action": "dismiss", "_selected_action": [pair.pk]})
    assert Duplicate.objects.get().dismissed
