import time_machine
from django.urls import reverse

from people.models import Member
from tests.walls.posting import BORDERLINE, KIND, THREAT, write


def test_it_counts_others_posts_by_day_class_and_rule(api, owner, friend):
    Member.objects.filter(pk=owner.pk).update(time_zone="Asia/Tokyo")
    with time_machine.travel("2030-03-01 12:00Z"):
        write(friend, THREAT)
    with time_machine.travel("2030-03-09 20:00Z"):
        for text in (KIND, BORDERLINE, THREAT, "spam=0.9 violence=0.2"):
            write(friend, text)
        write(owner, KIND)
        board = api(owner).get("/me/dashboard?days=7").json()
        assert api(friend).get("/me/dashboard").json()["total"] == {"published": 0, "held": 0, "blocked": 0}

    assert board["total"] == {"published": 1, "held": 2, "blocked": 1}
    assert (len(board["days"]), board["days"][-1]) == (7, {"date": "2030-03-10", **board["total"]})
    assert board["classes"]["violence"] == {"published": 0, "held": 1, "blocked": 1}
    assert [(rule["sentence"].split(" (")[0], rule["posts"]) for rule in board["rules"]] == [
        ("Block posts that look violent", 2),
        ("Hold posts that look like spam", 1),
    ]


def test_the_period_is_bounded(api, owner):
    assert [api(owner).get(f"/me/dashboard?days={days}").status_code for days in (0, 366, 10**9)] == [422, 200, 422]


def test_the_page_has_a_chart_and_a_fixed_cost(signed_in, owner, friend, django_assert_max_num_queries):
    client, url = signed_in(owner), reverse("tuning:dashboard")
    assert "Nothing to count yet" in client.get(url, {"days": "many"}).text
    for text in [KIND, THREAT] * 6:
        write(friend, text)
    with django_assert_max_num_queries(8):
        assert "6 published, 0 held, 6 blocked" in client.get(url).text
