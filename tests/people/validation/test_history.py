import json
from datetime import date

import pytest
from django.urls import reverse

from people.validation.export import export_data
from people.validation.models import Note, Phone
from tests.cast import new_member


@pytest.fixture
def member(db):
    member = new_member("kim", born=date(1990, 1, 1))
    Phone.objects.create(member=member, number="+12025550143")
    return member


@pytest.fixture
def add(member, api):
    def add_entry(kind, started, ended=None):
        return api(member).post(
            "/me/history", {"kind": kind, "institution": "Acme", "started": started, "ended": ended}
        )

    return add_entry


@pytest.mark.parametrize(
    ("started", "ended", "cause"),
    [
        ("1989-12-31", None, "before you were born"),
        ("2999-01-01", None, "future"),
        ("2010-01-01", "2999-01-01", "future"),
        ("2010-01-02", "2010-01-01", "before it started"),
    ],
)
def test_impossible_dates_are_refused(member, add, started, ended, cause):
    assert cause in add("work", started, ended).json()["detail"]
    assert not member.history.exists()


@pytest.mark.parametrize(
    ("kind", "started", "ended", "noted"),
    [
        ("school", "2001-09-01", "2008-07-01", False),
        ("school", "2001-09-01", None, False),
        ("school", "2001-09-01", "2003-07-01", True),
        ("school", "2001-09-01", "2015-07-01", True),
        ("degree", "2008-09-01", "2011-07-01", False),
        ("degree", "2005-09-01", "2008-07-01", True),
        ("further_degree", "2011-09-01", "2013-07-01", False),
        ("further_degree", "2009-09-01", "2010-07-01", True),
        ("work", "2008-01-01", None, False),
        ("work", "2007-12-31", None, True),
    ],
)
def test_unusual_dates_are_noted_and_never_refused(member, add, progress, kind, started, ended, noted):
    assert add(kind, started, ended).status_code == 201
    assert (bool(progress(member)["notes"]), progress(member)["verified"]) == (noted, not noted)


def test_a_note_goes_with_its_cause(member, stranger, add, api, progress):
    entry = add("work", "2004-01-01").json()["id"]
    assert api(stranger).delete(f"/me/history/{entry}").status_code == 404
    api(member).delete(f"/me/history/{entry}")
    assert progress(member).items() >= {"notes": [], "verified": True}.items()


def test_an_accepted_note_stays_accepted_until_the_facts_change(member, add, api, checker, progress):
    add("work", "2004-01-01")
    notes = reverse("admin:validation_note_changelist")
    assert "at the age of 14" in checker.get(notes).text
    checker.post(notes, {"action": "accept", "_selected_action": Note.objects.get().pk})
    api(member).patch("/me/profile", {"gender": "woman"})
    assert progress(member)["verified"]
    api(member).patch("/me/profile", {"born": "1995-01-01"})
    assert not progress(member)["verified"]


def test_a_date_of_birth_cannot_move_past_the_history(member, add, api):
    add("work", "2010-01-01")
    assert "started at Acme" in api(member).patch("/me/profile", {"born": "2011-01-01"}).json()["detail"]


def test_the_page_adds_an_entry_that_is_exported(member, signed_in):
    entry = {"kind": "work", "institution": "Acme", "started": "2010-01-01"}
    signed_in(member).post(reverse("validation:add-entry"), entry)
    assert json.loads(json.dumps(export_data(member)))["history"] == [entry | {"ended": None}]
