import json
import re
import signal
import socket
from functools import partial

import pytest

from tests.ocr.pictures import picture_of
from tests.system.site import eventually, is_alive
from tests.system.traffic import at_once, decided, needs_titles, post_picture, worker_held_on

pytestmark = pytest.mark.embedded

EVERY_PROCESS = 9  # The supervisor, gunicorn with two forks, two workers with one each, and beat.


def test_a_first_start_beside_other_commands_and_then_ctrl_c(idle):
    add = partial(idle.run, "add_member")
    server, ann, bob = at_once(idle.serve, partial(add, "ann"), partial(add, "bob"))
    assert (ann.stderr, bob.stderr) == ("", "")
    idle.tokens["ann"] = ann.stdout.splitlines()[-1]
    assert idle.api("ann").post("/walls/ann/posts", {"text": "Hello, all"}).json()["status"] == "published"
    assert idle.client().get("/static/site.css").ok
    assert f"{idle.url}/" in idle.output

    visitor = idle.client()
    visitor.get("/accounts/signup/")
    visitor.submit("/accounts/signup/", username="cat", email="cat@example.org", password1="a sample password")
    assert "To: cat@example.org" in idle.output

    eventually(lambda: len(idle.processes()) == EVERY_PROCESS)
    processes = idle.processes()
    server.send_signal(signal.SIGINT)
    assert server.wait(timeout=15) == 0
    eventually(lambda: not any(map(is_alive, processes)), seconds=5)
    assert "Traceback" not in idle.output


@needs_titles
@pytest.mark.slow
def test_a_killed_site_leaves_nothing_running_and_the_next_finishes_its_work(idle):
    idle.add_members("owner")
    server = idle.serve()
    with worker_held_on(idle, "Happy birthday", author="owner") as post_id:
        processes = idle.processes()
        server.kill()
        eventually(lambda: not any(map(is_alive, processes)), seconds=10)
    idle.serve()
    assert decided(idle, post_id) == "published"


@pytest.mark.slow
def test_a_picture_that_needs_too_much_memory_ends_only_its_process(idle):
    idle.env["FILTEREDWALL_IMAGE_MEMORY_MB"] = "1"
    idle.add_members("owner")
    idle.serve()
    post_id = post_picture(idle, "Happy birthday", author="owner")
    eventually(lambda: "needed more than 1 MB" in idle.output)
    assert idle.is_healthy()
    assert idle.api("owner").get(f"/posts/{post_id}").json()["status"] == "checking"


@pytest.mark.slow
def test_the_sample_community_is_added_once(idle):
    idle.serve("serve", "--sample")
    members = idle.rows("SELECT username, password FROM people_member")
    assert any(re.search(rf"\b{name}\b", idle.output) for name, _ in members)
    idle.stop()
    idle.serve("serve", "--sample")
    assert idle.rows("SELECT username, password FROM people_member") == members


def test_a_port_in_use_is_named(idle):
    with socket.create_server(("127.0.0.1", idle.port)):
        result = idle.run("serve", "--port", str(idle.port), check=False)
    assert result.returncode == 1
    assert (
        result.stderr
        == f"CommandError: Port {idle.port} is in use. Stop what uses it, or choose another with --port.\n"
    )


def test_classify_and_read_image_need_no_database(idle):
    (idle.folder / "card.png").write_bytes(picture_of("Happy birthday"))
    assert json.loads(idle.run("classify", input='{"text": "Good morning"}\n').stdout)["neutral"]
    assert json.loads(idle.run("read_image", "card.png").stdout)["text"] == "Happy birthday"
    assert not (idle.home / "site.sqlite3").exists()


def test_a_bad_setting_is_one_line(idle):
    idle.env["FILTEREDWALL_POSTS_PER_MINUTE"] = "lots"
    result = idle.run("serve", check=False)
    assert result.returncode == 1
    assert re.fullmatch("Filtered Wall cannot start: FILTEREDWALL_POSTS_PER_MINUTE must be .*\n", result.stderr)


def test_a_damaged_database_is_one_line(idle):
    idle.home.mkdir()
    (idle.home / "site.sqlite3").write_text("This is no database. " * 100)
    result = idle.run("add_member", "ann", check=False)
    assert (result.returncode, result.stderr) == (1, "Filtered Wall cannot use its database: file is not a database\n")


def test_https_passes_the_deployment_check(idle):
    idle.env["FILTEREDWALL_URL"] = "https://wall.example"
    assert "no issues" in idle.run("check", "--deploy", "--fail-level=WARNING").stdout
