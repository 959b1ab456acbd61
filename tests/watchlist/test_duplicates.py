from datetime import date

import pytest
from django.utils import timezone

from tests.cast import befriend, new_member
from watchlist.activity import slot_at
from watchlist.duplicates import Account, candidates
from watchlist.models import Activity, Duplicate
from watchlist.periodic import review

pytestmark = pytest.mark.django_db
BORN = date(2008, 3, 4)


def use(member, *, address="home", offset=0):
    now = slot_at(timezone.now())
    Activity.objects.bulk_create(
        Activity(member=member, address=address, slot=now - 100 * day - offset, views=1) for day in range(6)
    )


def share_friends(*members):
    for number in range(3):
        friend = new_member(f"pal{number}")
        for member in members:
            befriend(member, friend)


def test_a_like_name_one_address_and_taking_turns():
    first, second = new_member("jo.bloggs"), new_member("jobloggs99")
    use(first)
    use(second, offset=1)
    review()
    pair = Duplicate.objects.get()
    assert (pair.first, pair.second, len(pair.reasons)) == (first, second, 3)

    Duplicate.objects.update(dismissed=True)
    review()
    assert Duplicate.objects.get().dismissed


def test_a_like_profile_and_shared_friends_need_no_shared_address():
    first, second = (new_member(name, display_name="Jo Bloggs", born=BORN) for name in ("one", "two"))
    use(first)
    use(second, address="away", offset=30)
    review()
    assert not Duplicate.objects.exists()
    share_friends(first, second)
    review()
    assert "3 friends in common" in Duplicate.objects.get().reasons


@pytest.mark.parametrize("twins", [False, True])
def test_a_household_is_not_one_person(twins):
    jo, sam = (new_member(name, display_name=f"{name} Bloggs", born=BORN if twins else None) for name in ("jo", "sam"))
    if twins:
        befriend(jo, sam, type="family")
    share_friends(jo, sam)
    use(jo)
    use(sam, offset=1)
    review()
    assert not Duplicate.objects.exists()


def test_nor_is_a_class_with_numbered_names_and_one_address():
    pupils = [new_member(f"pupil{number}") for number in range(10)]
    share_friends(*pupils)
    for number, pupil in enumerate(pupils):
        use(pupil, address="school", offset=number % 2)
    review()
    assert not Duplicate.objects.exists()


def test_a_large_school_is_not_compared_pair_by_pair():
    school = [Account(number, (f"pupil{number % 1999:04}",), None, {"school"}) for number in range(2000)]
    pairs = candidates(school)
    assert (0, 1999) in pairs
    assert len(pairs) < 15 * len(school)
