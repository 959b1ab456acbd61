from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.urls import reverse

from people.friends import are_friends
from people.members import suspend
from people.models import Relationship, SentRequest
from people.relationships import forget_old_requests, relate, unrelate
from tests.cast import befriend, new_member


def test_ask_accept_and_change_trust(owner, stranger, api):
    asked = api(owner).put("/me/relationships/Stranger/family", {"trust": 0.9}).json()
    assert asked.items() >= {"member": "stranger", "type": "family", "trust": 0.9, "agreed": False}.items()
    assert not are_friends(owner, stranger)
    assert api(stranger).get("/me/requests").json()["items"] == [
        {"id": asked["id"], "member": "owner", "type": "family"}
    ]

    accepted = api(stranger).put("/me/relationships/owner/family", "").json()
    assert accepted.items() >= {"trust": 0.5, "rated": False, "agreed": True}.items()
    assert are_friends(owner, stranger)

    api(stranger).put("/me/relationships/owner/family", {"trust": 0})
    api(owner).put("/me/relationships/stranger/family", {})
    assert dict(Relationship.objects.values_list("source", "trust")) == {owner.pk: 0.9, stranger.pk: 0}


def test_asking_twice_or_for_another_type_agrees_nothing(owner, stranger):
    relate(member=owner, other=stranger, type="friend")
    relate(member=owner, other=stranger, type="friend")
    relate(member=stranger, other=owner, type="colleague")
    assert not Relationship.objects.filter(agreed=True).exists()
    assert SentRequest.objects.count() == 2


def test_either_side_ends_it_for_both(owner, friend, api):
    assert api(friend).delete("/me/relationships/owner/friend").status_code == 204
    assert not Relationship.objects.exists()
    assert api(friend).delete("/me/relationships/owner/friend").status_code == 404


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("nobody/friend", {}, 404),
        ("owner/friend", {}, 422),
        ("stranger/enemy", {}, 422),
        *[("stranger/friend", {"trust": trust}, 422) for trust in (1.01, -0.1, "high", True)],
    ],
)
def test_bad_requests_are_refused(owner, stranger, api, path, body, status):
    assert api(owner).put(f"/me/relationships/{path}", body).status_code == status
    assert not Relationship.objects.exists()


def test_declines_and_requests_to_strangers_are_recorded_for_ninety_days(owner, friend, stranger, time_machine):
    befriend(friend, acquaintance := new_member("acquaintance"))
    for other in stranger, acquaintance:
        relate(member=owner, other=other, type="friend")
    unrelate(member=stranger, other=owner, type="friend")
    unrelate(member=owner, other=acquaintance, type="friend")
    records = [(sent.to_stranger, bool(sent.declined_at)) for sent in SentRequest.objects.order_by("pk")]
    assert records == [(True, True), (False, False)]

    for days, left in [(89, 2), (91, 0)]:
        time_machine.move_to(owner.date_joined.timestamp() + days * 86_400)
        forget_old_requests()
        assert SentRequest.objects.count() == left


def test_three_declines_stop_the_asking_but_not_the_other_side(owner, stranger, api):
    for _ in range(3):
        relate(member=stranger, other=owner, type="friend")
        unrelate(member=owner, other=stranger, type="friend")
    assert api(stranger).put("/me/relationships/owner/family", {}).status_code == 403
    relate(member=owner, other=stranger, type="friend")
    assert relate(member=stranger, other=owner, type="friend").agreed


def test_new_requests_are_rate_limited_but_trust_changes_are_not(owner, friend, stranger, api, monkeypatch):
    monkeypatch.setattr("people.relationships.REQUESTS_PER_HOUR", 1)
    paths = ["stranger/friend", "stranger/family", "stranger/colleague", "friend/friend"]
    assert [api(owner).put(f"/me/relationships/{path}", {}).status_code for path in paths] == [200, 429, 429, 200]


def test_a_suspended_member_cannot_ask(owner, stranger, api):
    suspend(member=stranger)
    assert api(stranger).put("/me/relationships/owner/friend", {}).status_code == 403


@pytest.mark.django_db(transaction=True)
def test_two_members_who_ask_each_other_at_once_become_friends(owner, stranger):
    def ask(pair):
        try:
            relate(member=pair[0], other=pair[1], type="friend")
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(ask, [(owner, stranger), (stranger, owner)] * 2))
    assert list(Relationship.objects.values_list("agreed", flat=True)) == [True, True]


def test_no_page_or_route_shows_the_other_sides_trust(owner, friend, stranger, signed_in, api):
    relate(member=friend, other=owner, type="friend", trust=0.37)
    relate(member=stranger, other=owner, type="friend", trust=0.37)
    pages = ["/people", "/people/with/friend", "/people/with/stranger", "/@friend", "/@stranger", "/people/search?q=r"]
    routes = ["/me/relationships", "/me/requests", "/members", "/members/friend", "/members/friend/suggested-trust"]
    for response in [*map(signed_in(owner).get, pages), *map(api(owner).get, routes)]:
        assert response.status_code == 200
        assert not any(form in response.text for form in ("0.37", "37%", 'value="37"'))
    assert 'value="37"' in signed_in(friend).get("/people/with/owner").text


@pytest.mark.parametrize(("page", "lands_on"), [("/people", "/people"), ("//elsewhere.example", "/people/with/friend")])
def test_the_slider_saves_and_returns_to_a_page_of_this_site(owner, friend, signed_in, page, lands_on):
    form = {"type": "friend", "percent": 85, "next": page}
    assert signed_in(owner).post(reverse("people:relate", args=["friend"]), form).url == lands_on
    assert owner.edges_out.get().trust == 0.85
