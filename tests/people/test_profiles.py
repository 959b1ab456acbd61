import json
from datetime import date

import pytest
from django.urls import reverse

from people.attributes import FIELDS, known_attributes
from people.export import export_data
from people.models import Member
from people.relationships import relate

SITE_ATTRIBUTES = {"account_age_days", "verified", "reputation", "standing"}


@pytest.fixture
def filled_in(owner):
    owner.born, owner.city, owner.school, owner.religion = date(2000, 6, 2), "Leeds", "Hilltop", "Quaker"
    owner.visibility = {"city": "everyone"}
    owner.save()
    return owner


def form(**changes):
    return {"time_zone": "UTC", **{f"{name}_audience": "friends" for name in FIELDS}, **changes}


def test_empty_and_hidden_attributes_are_unknown(filled_in, friend, stranger):
    def known_to(viewer):
        return known_attributes(author=filled_in, owner=viewer).keys() - SITE_ATTRIBUTES

    relate(member=stranger, other=filled_in, type="friend")
    assert known_to(stranger) == known_to(None) == {"city"}
    assert known_to(friend) == {"city", "age", "school"}
    assert known_to(filled_in) == {"city", "age", "school", "religion"}


@pytest.mark.parametrize(("today", "age"), [("2026-06-01", 25), ("2026-06-02", 26)])
def test_age_changes_on_the_birthday(filled_in, time_machine, today, age):
    time_machine.move_to(f"{today}T12:00Z")
    assert known_attributes(author=filled_in, owner=filled_in)["age"] == age


def test_attributes_cost_one_query_at_most(filled_in, friend, django_assert_num_queries):
    with django_assert_num_queries(1):
        known_attributes(author=filled_in, owner=friend)
    with django_assert_num_queries(0):
        known_attributes(author=friend, owner=filled_in)


def test_the_wall_and_the_api_show_only_what_the_viewer_may_see(filled_in, stranger, friend, signed_in, api):
    assert api(stranger).get("/members/OWNER").json()["attributes"] == {"city": "Leeds"}
    for viewer, shown in [(stranger, ["Leeds"]), (friend, ["Leeds", "Hilltop"])]:
        page = signed_in(viewer).get(filled_in.get_absolute_url()).text
        assert [word for word in ["Leeds", "Hilltop", "Quaker", "2000-06"] if word in page] == shown


def test_the_page_saves_details_and_audiences(owner, signed_in):
    changes = form(city="  New   Town ", city_audience="nobody", born="2001-02-03", time_zone="Europe/London")
    assert signed_in(owner).post(reverse("people:edit-profile"), changes).status_code == 302
    owner.refresh_from_db()
    assert (owner.city, owner.born, owner.time_zone) == ("New Town", date(2001, 2, 3), "Europe/London")
    assert owner.visibility["city"] == "nobody"


def test_a_refused_form_keeps_what_was_typed(owner, signed_in):
    page = signed_in(owner).post(reverse("people:edit-profile"), form(city="Otley", born="2999-01-01")).text
    assert "cannot be in the future" in page
    assert 'value="Otley"' in page
    assert Member.objects.get().city == ""


@pytest.mark.parametrize(
    ("changes", "counts"),
    [
        ({"city": "Otley"}, True),
        ({"born": None}, True),
        ({"visibility": {"age": "nobody"}}, True),
        ({"display_name": "Olive", "time_zone": "Asia/Tokyo"}, False),
        ({"city": "Leeds", "visibility": {"age": "friends"}}, False),
        ({}, False),
    ],
)
def test_only_a_change_that_rules_can_see_is_timed(filled_in, api, changes, counts):
    assert api(filled_in).patch("/me/profile", changes).status_code == 200
    filled_in.refresh_from_db()
    assert (filled_in.profile_changed_at is not None) == counts
    assert filled_in.school == "Hilltop"


@pytest.mark.parametrize(
    "changes",
    [
        {"verified": True},
        {"born": "1700-01-01"},
        {"time_zone": "Mars/Olympus"},
        {"time_zone": None},
        {"city": "x" * 101},
        {"visibility": {"password": "everyone"}},
        {"visibility": {"city": "some"}},
    ],
)
def test_the_api_names_the_bad_field(owner, api, changes):
    response = api(owner).patch("/me/profile", changes)
    assert response.status_code == 422
    assert next(iter(changes)) in response.json()["detail"]


def test_an_export_holds_the_members_own_trust_alone(filled_in, friend):
    relate(member=filled_in, other=friend, type="friend", trust=0.83)
    relate(member=friend, other=filled_in, type="friend", trust=0.17)
    exported = json.loads(json.dumps(export_data(filled_in)))
    assert exported["profile"]["born"] == "2000-06-02"
    assert exported["relationships"] == [{"member": "friend", "type": "friend", "trust": 0.83, "agreed": True}]
