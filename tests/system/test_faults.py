"""Parts of a site die under concurrent posting. Every accepted post still ends with exactly one decision."""

import signal
from contextlib import suppress

import psutil
import pytest

from tests.system.servers import shut_out_of
from tests.system.site import eventually
from tests.system.traffic import (
    WALL,
    decided,
    more_are_accepted,
    needs_titles,
    post_picture,
    steady_posting,
    worker_held_on,
)

pytestmark = needs_titles


def kill(processes):
    assert processes
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


def is_hidden(site, post_id):
    listed = [post["id"] for post in site.api("other").get(WALL).json()["items"]]
    return post_id not in listed and site.api("other").get(f"/posts/{post_id}").status_code == 404


@pytest.fixture
def redis(site, backend):
    if backend == "embedded":
        pytest.skip("only a site on PostgreSQL and Redis has these servers to lose")
    return site.redis


@pytest.mark.parametrize("title", ["gunicorn: worker", "gunicorn: master"])
def test_killing_the_web_server(site, title):
    with steady_posting(site) as accepted:
        kill(eventually(lambda: site.processes(title)))
        more_are_accepted(accepted)


@pytest.mark.slow
def test_killing_the_workers_and_beat_in_the_middle_of_a_picture(site):
    with steady_posting(site), worker_held_on(site, "What a turnip") as post_id:
        kill(site.processes("celery"))
        assert is_hidden(site, post_id)
    assert decided(site, post_id) == "blocked"
    assert site.rows(f"SELECT attempts FROM walls_revision WHERE post_id = {post_id}") == [(2,)]


@pytest.mark.slow
def test_redis_hanging_then_dying_then_being_flushed(site, redis):
    with steady_posting(site) as accepted:
        redis.process.send_signal(signal.SIGSTOP)
        while_hung = post_picture(site, "Happy birthday")
        more_are_accepted(accepted)
        redis.kill()
        while_down = post_picture(site, "What a turnip")
        more_are_accepted(accepted)
    assert site.is_healthy()
    assert is_hidden(site, while_hung)
    assert is_hidden(site, while_down)
    redis.start()
    with worker_held_on(site, "Good luck") as first:
        flushed = post_picture(site, "Well done")
        redis.client.flushall()
    statuses = [decided(site, post_id) for post_id in (while_hung, while_down, first, flushed)]
    assert statuses == ["published", "blocked", "published", "published"]


def test_losing_postgresql(site, redis):
    browser = site.signed_in("author")
    with shut_out_of(site.env["DATABASE_URL"]):
        page = browser.submit("/@owner/posts", text="My careful words")
        answer = site.api("author").post(WALL, {"text": "Hello"})
        assert not site.is_healthy()
    assert (page.status_code, answer.status_code) == (503, 503)
    assert "cannot use its database" in page.text
    assert "My careful words" in page.text
    assert "cannot use its database" in answer.json()["detail"]
    assert browser.submit("/@owner/posts", text="My careful words").status_code == 302
    assert decided(site, post_picture(site, "Back again")) == "published"
