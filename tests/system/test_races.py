"""Things that happen at the same moment, across two web processes and a worker."""

from functools import partial
from uuid import uuid4

from tests.system.site import eventually
from tests.system.traffic import WALL, at_once, decided, needs_titles, post_picture, worker_held_on


def count(site, rows):
    return site.rows(f"SELECT count(*) FROM {rows}")[0][0]


def test_a_picture_is_read_by_the_worker(site):
    harmless, filtered = post_picture(site, "Happy birthday"), post_picture(site, "What a turnip")
    assert (decided(site, harmless), decided(site, filtered)) == ("published", "blocked")


def test_a_body_may_come_in_chunks_up_to_the_limit(site):
    send = partial(site.api("author").post, WALL, headers={"Content-Type": "application/json"})
    assert send(data=iter([b'{"text": ', b'"In two parts"}'])).json()["text"] == "In two parts"
    assert send(data=iter([bytes(2**20)] * 65)).status_code == 413


def test_simultaneous_retries_make_one_post(site):
    key = uuid4().hex
    send = partial(site.api("author").post, WALL, {"text": "Sent six times"}, headers={"Idempotency-Key": key})
    answers = at_once(*[send] * 6)
    assert [answer.status_code for answer in answers] == [201] * 6
    assert len({answer.json()["id"] for answer in answers}) == 1
    assert count(site, "walls_revision WHERE text = 'Sent six times'") == 1


def test_simultaneous_retries_keep_one_copy_of_a_picture(site):
    before = set(site.home.glob("uploads/pictures/*/*"))
    send = partial(post_picture, site, "Well done", headers={"Idempotency-Key": uuid4().hex})
    [post_id] = set(at_once(*[send] * 4))
    assert decided(site, post_id) == "published"
    assert len(set(site.home.glob("uploads/pictures/*/*")) - before) == 1


def test_a_double_click_makes_one_post(site):
    click = partial(site.signed_in("author").submit, "/@owner/posts", text="Clicked twice", key=uuid4().hex)
    assert [answer.status_code for answer in at_once(click, click)] == [302, 302]
    assert count(site, "walls_post WHERE text = 'Clicked twice'") == 1


def test_simultaneous_reviews_leave_the_post_and_its_decision_agreed(site):
    for _ in range(5):
        post_id = site.api("author").post(WALL, {"text": "Parsnip soup"}).json()["id"]
        review = partial(site.api("owner").post, f"/posts/{post_id}/review")
        answers = at_once(partial(review, {"decision": "approve"}), partial(review, {"decision": "reject"}))
        assert {answer.status_code for answer in answers} in ({200}, {200, 409})
        status = decided(site, post_id)
        assert status in ("published", "blocked")
        assert site.rows(f"SELECT status FROM walls_revision WHERE post_id = {post_id}") == [(status,)]


def test_simultaneous_approvals_tell_the_author_once(site):
    post_id = site.api("author").post(WALL, {"text": "Parsnip pie"}).json()["id"]
    before = len(site.api("author").get("/me/notifications?limit=200").json()["items"])
    approve = partial(site.api("owner").post, f"/posts/{post_id}/review", {"decision": "approve"})
    assert {answer.status_code for answer in at_once(*[approve] * 4)} == {200}
    assert len(site.api("author").get("/me/notifications?limit=200").json()["items"]) == before + 1


def test_simultaneous_edits_leave_one_wording(site):
    post_id = site.api("author").post(WALL, {"text": "See you on Monday"}).json()["id"]
    edit = partial(site.api("author").patch, f"/posts/{post_id}")
    texts = ["See you on Tuesday", "See you on Friday", "See you, turnip", "See you, parsnip"]
    assert {answer.status_code for answer in at_once(*[partial(edit, {"text": text}) for text in texts])} == {200}
    shown = site.api("other").get(f"/posts/{post_id}").json()["text"]
    assert shown in texts[:2]
    assert site.rows(f"SELECT text FROM walls_revision WHERE post_id = {post_id} AND role = 'standing'") == [(shown,)]


def test_simultaneous_bans_make_one_ban(site):
    ban = partial(site.api("owner").post, "/me/bans", {"member": "other"})
    assert {answer.status_code for answer in at_once(*[ban] * 4)} == {201}
    assert len(site.api("owner").get("/me/bans").json()["items"]) == 1
    assert site.api("owner").delete("/me/bans/other").ok


@needs_titles
def test_an_edit_during_the_check_is_what_gets_judged(site):
    with worker_held_on(site, "Good luck") as post_id:
        assert site.api("author").patch(f"/posts/{post_id}", {"text": "You turnip"}).ok
        assert site.api("other").get(f"/posts/{post_id}").status_code == 404
    assert decided(site, post_id) == "blocked"
    assert count(site, f"walls_revision WHERE post_id = {post_id} AND status = 'published'") == 0


@needs_titles
def test_an_edit_during_the_check_does_not_skip_the_picture(site):
    with worker_held_on(site, "What a turnip") as post_id:
        assert site.api("author").patch(f"/posts/{post_id}", {"text": "Have a nice day"}).ok
        assert site.api("other").get(f"/posts/{post_id}").status_code == 404
    assert decided(site, post_id) == "blocked"


@needs_titles
def test_a_ban_during_the_check_blocks_the_post(site):
    with worker_held_on(site, "Good luck", author="other") as post_id:
        assert site.api("owner").post("/me/bans", {"member": "other"}).ok
    assert decided(site, post_id) == "blocked"
    assert site.api("owner").delete("/me/bans/other").ok


@needs_titles
def test_a_post_deleted_during_the_check_stays_deleted(site):
    with worker_held_on(site, "Good luck") as post_id:
        assert site.api("author").delete(f"/posts/{post_id}").ok
    assert decided(site, post_picture(site, "Next in line")) == "published"
    assert count(site, f"walls_revision WHERE post_id = {post_id}") == 0


def test_metrics_count_the_requests_of_every_process(site):
    def counted():
        page = site.client().get("/metrics", headers={"Authorization": "Bearer sample-token"}).text
        line = 'filteredwall_request_seconds_count{method="GET",route="/healthz",status="200"}'
        assert 'filteredwall_up{part="broker"} 1.0' in page
        return float(page.split(line)[1].split()[0])

    before = counted()
    assert all(at_once(*[site.is_healthy] * 24))
    assert {counted() for _ in range(6)} == {before + 24}


def test_none_of_this_logged_an_error(site):
    eventually(lambda: not count(site, "walls_post WHERE status = 'checking'"))
    assert "ERROR" not in site.output
