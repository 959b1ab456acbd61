from datetime import timedelta

import pytest
import time_machine
from django.urls import reverse
from django.utils import timezone

from blacklist.models import Attempt
from tests.rules.written import at_least, give_rule
from tests.walls.posting import BORDERLINE, KIND, alerts, listed, review, seen_by, write
from walls.models import Post
from walls.tuning import runs, tasks


@pytest.fixture
def posts(owner, friend, monkeypatch):
    """One that the new rule leaves, one that it holds and one that it blocks, a batch apart."""
    monkeypatch.setattr(runs, "BATCH", 1)
    written = [write(friend, text) for text in (KIND, "political=0.7", "political=0.9")]
    give_rule(owner, "block", at_least("political", 0.8, 0.2))
    return written


@pytest.fixture
def finish(api, owner, workers):
    def finished(path="/me/rules/runs"):
        with workers():
            run = api(owner).post(path).json()
        return api(owner).get(f"/me/rules/runs/{run['id']}").json()

    return finished


def statuses():
    return list(Post.objects.order_by("pk").values_list("status", flat=True))


def test_a_run_hides_quietly_and_is_undone(owner, friend, posts, finish):
    before = [seen_by(owner, post) for post in posts]
    run = finish()
    assert (run["state"], run["examined"], run["held"], run["blocked"]) == ("applied", 3, 1, 1)
    assert statuses() == ["published", "held", "blocked"]
    assert "look political" in str(seen_by(owner, posts[2])["decision"])
    assert set(Attempt.objects.values_list("outcome", flat=True)) == {"published"}
    assert alerts(friend) == []

    undone = finish(f"/me/rules/runs/{run['id']}/undo")
    assert (undone["state"], undone["restored"]) == ("undone", 2)
    assert [seen_by(owner, post) for post in posts] == before


def test_a_run_leaves_approved_posts_and_the_owners_and_publishes_nothing(owner, friend, finish):
    review(owner, write(friend, BORDERLINE), "approve")
    write(owner, KIND)
    write(friend, BORDERLINE)
    owner.rules.all().delete()
    finish()
    give_rule(owner, "block")
    finish()
    assert statuses() == ["published", "published", "held"]


def test_undoing_respects_what_happened_since(api, owner, friend, posts, finish):
    run = finish()
    review(owner, posts[1], "reject")
    api(friend).patch(f"/posts/{posts[2]['id']}", {"text": "hate=0.9"})
    assert finish(f"/me/rules/runs/{run['id']}/undo")["restored"] == 0
    assert listed(friend) == [KIND]


def test_a_dropped_run_is_taken_up_again_and_one_runs_at_a_time(api, owner, posts, workers):
    run = api(owner).post("/me/rules/runs").json()
    runs.advance(run["id"])
    assert api(owner).post("/me/rules/runs").status_code == 409
    assert statuses() == ["published", "published", "blocked"]
    with time_machine.travel(timezone.now() + timedelta(minutes=2)), workers():
        tasks.sweep()
    runs.advance(run["id"])
    assert statuses() == ["published", "held", "blocked"]
    assert api(owner).get("/me/rules/runs").json()["items"][0]["examined"] == 3


def test_only_its_owner_undoes_a_run_even_half_way(api, owner, stranger, posts, finish):
    run = api(owner).post("/me/rules/runs").json()
    runs.advance(run["id"])
    assert api(stranger).post(f"/me/rules/runs/{run['id']}/undo").status_code == 404
    finish(f"/me/rules/runs/{run['id']}/undo")
    assert statuses() == ["published"] * 3


def test_the_page(signed_in, owner, posts, workers):
    client, url = signed_in(owner), reverse("tuning:runs")
    with workers():
        client.post(url)
    assert "Of 3 posts, it held 1 and blocked 1." in client.get(url).text
    with workers():
        client.post(reverse("tuning:undo", args=[owner.runs.get().pk]))
    assert "2 are back." in client.get(url).text
