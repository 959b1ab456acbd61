import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from people.groups import create_group
from people.relationships import relate
from people.tokens import issue_token
from tests.cast import befriend, new_member

MARKUP = "<script>alert(1)</script>"
PAGES = [
    "/people",
    "/people/search",
    "/people/search?q=crowd",
    "/people/with/crowd0",
    "/people/groups",
    "/people/groups/{group}",
    "/settings/profile",
    "/settings/tokens",
    "/settings/verification",
]


def crowd(owner, group, numbers):
    for number in numbers:
        member, other = (new_member(f"{name}{number}", display_name=MARKUP, city=MARKUP) for name in ("crowd", "other"))
        befriend(owner, member)
        befriend(member, other)
        relate(member=owner, other=member, type="friend", trust=0.7)
        relate(member=other, other=owner, type="family")
        group.members.add(member)
        create_group(owner=owner, name=f"{MARKUP}{number}", members=[member])
        issue_token(member=owner, name=MARKUP)


def queries(get, url):
    with CaptureQueriesContext(connection) as captured:
        response = get(url)
    assert response.status_code == 200
    assert MARKUP not in response.text or response["Content-Type"].startswith("application/json")
    return len(captured)


@pytest.mark.parametrize("url", [*PAGES, "/me/relationships", "/me/requests", "/me/groups", "/members"])
def test_queries_do_not_grow_with_the_crowd_and_text_stays_text(owner, signed_in, api, url):
    group = create_group(owner=owner, name=MARKUP)
    get = (signed_in if url in PAGES else api)(owner).get
    url = url.format(group=group.pk)
    crowd(owner, group, range(2))
    get(url)
    few = queries(get, url)
    crowd(owner, group, range(2, 6))
    assert queries(get, url) == few <= 12


def test_an_admin_can_vouch_for_a_member_but_sees_no_private_attribute(signed_in):
    client = signed_in(new_member("root", is_staff=True, is_superuser=True))
    member = new_member("kim", religion="Quaker")
    page = reverse("admin:people_member_change", args=[member.pk])
    assert "Quaker" not in client.get(page).text
    client.post(page, {"is_active": "on", "vouched_for": "on"})
    member.refresh_from_db()
    assert member.verified
