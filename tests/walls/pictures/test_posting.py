"""Pictures through the pipeline, with the real reading engines."""

from datetime import timedelta
from io import BytesIO

import pytest
from django.core.files.storage import default_storage
from django.utils import timezone
from PIL import Image

import ocr.service
from tests.ocr.pictures import picture_of
from tests.walls.posting import KIND, THREAT, alerts, seen_by, upload
from walls import checking, tasks
from walls.models import Post, Revision
from walls.pictures.models import Picture

pytestmark = pytest.mark.usefixtures("scripted")


@pytest.fixture
def send(api, friend):
    def send(*pictures, **fields):
        return api(friend).upload("/walls/owner/posts", {"image": [upload(data) for data in pictures], **fields})

    return send


@pytest.fixture
def blank_reading(monkeypatch):
    def set_to(read=lambda data: ocr.service.Reading("", frozenset(), True, "")):
        monkeypatch.setattr(ocr.service, "read_image", read)

    set_to()
    return set_to


def test_words_in_a_picture_meet_the_same_filters(api, send, workers, owner, friend, stranger):
    api(owner).post("/me/word-filters", {"word": "red turnip"})
    with workers():
        post = send(picture_of("What a red turnip you are"), text=KIND).json()
        assert (post["status"], seen_by(owner, post)) == ("checking", 404)
    judged = seen_by(owner, post)
    assert judged["status"] == "blocked"
    assert "red turnip" in judged["decision"]["images"][0]["text"].lower()
    fetched = [api(viewer).client.get(post["images"][0]["url"]).status_code for viewer in (friend, owner, stranger)]
    assert fetched == [200, 200, 404]


def test_a_published_picture_is_served_without_its_metadata(api, client, send, workers, blank_reading, owner, stranger):
    exif, photo = Image.Exif(), BytesIO()
    exif[0x010F] = "Secret camera"
    Image.effect_noise((64, 64), 50).convert("RGB").save(photo, "JPEG", exif=exif)
    with workers():
        post = send(photo.getvalue(), alt="Grey noise").json()
    (image,) = seen_by(stranger, post)["images"]
    served = api(stranger).client.get(image["url"])
    assert (image["alt"], served["Content-Type"]) == ("Grey noise", "image/jpeg")
    assert b"Secret camera" not in served.getvalue()
    assert client.get(image["url"]).status_code == 404
    assert alerts(owner) == ["posted"]


@pytest.mark.parametrize("alt", [THREAT, "the end #spoiler"])
def test_alt_text_is_judged_too(api, send, workers, blank_reading, owner, friend, alt):
    api(owner).post("/me/rules", {"content": {"tag": "spoiler"}, "action": "block"})
    with workers():
        post = send(picture_of("hello"), alt=alt).json()
    assert seen_by(friend, post)["status"] == "blocked"


@pytest.mark.parametrize(
    ("reading", "reason"),
    [
        (ocr.service.Reading("", frozenset(), False, "It was too long."), "It was too long."),
        (ocr.service.Reading("", frozenset({"explicit"}), True, ""), "One of your rules applies."),
    ],
)
def test_an_unread_or_explicit_picture_is_held(send, workers, blank_reading, owner, reading, reason):
    blank_reading(lambda data: reading)
    with workers():
        post = send(picture_of("hello")).json()
    judged = seen_by(owner, post)
    assert (judged["status"], reason in judged["decision"]["reasons"]) == ("held", True)


@pytest.mark.parametrize(
    "files", [[b"<svg/>"], [picture_of("ok"), picture_of("cut short")[:200]], [picture_of("x")] * 5]
)
def test_a_refused_picture_stores_nothing(settings, tmp_path, send, files):
    settings.MEDIA_ROOT = tmp_path
    assert send(*files, text=KIND).status_code == 422
    assert not Post.objects.exists()
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_files_are_deleted_with_the_post(api, send, workers, friend):
    post = send(picture_of("hello")).json()
    picture = Picture.objects.get()
    assert default_storage.exists(picture.file.name)
    with workers():
        api(friend).delete(f"/posts/{post['id']}")
    assert not any(default_storage.exists(file.name) for file in (picture.file, picture.thumbnail))


def test_the_sweep_requeues_a_dropped_task_and_a_second_run_does_nothing(
    send, time_machine, blank_reading, owner, friend
):
    post = send(picture_of("hello")).json()
    time_machine.move_to(timezone.now() + timedelta(seconds=30))
    tasks.sweep()
    checking.finish_checking(Revision.objects.get().pk)
    assert seen_by(friend, post)["status"] == "published"
    assert alerts(owner) == ["posted"]


def test_repeated_failure_holds_the_post_with_the_reason(send, time_machine, blank_reading, owner):
    blank_reading(lambda data: 1 / 0)
    post = send(picture_of("hello")).json()
    for _ in range(checking.MAX_ATTEMPTS + 1):
        assert seen_by(owner, post) == 404
        time_machine.move_to(timezone.now() + timedelta(seconds=30))
        tasks.sweep()
    judged = seen_by(owner, post)
    assert (judged["status"], judged["decision"]["reasons"][1]) == ("held", "Checking it failed 3 times.")


@pytest.mark.parametrize(
    ("meanwhile", "status"),
    [
        (lambda owner, friend, post: owner.post("/me/bans", {"member": "friend"}), "blocked"),
        (lambda owner, friend, post: owner.patch("/me/wall", {"who_may_post": "nobody"}), "held"),
        (lambda owner, friend, post: friend.patch(f"/posts/{post['id']}", {"text": THREAT}), "blocked"),
    ],
    ids=["ban", "closed wall", "edit"],
)
def test_what_happens_while_a_worker_reads_counts(api, send, workers, blank_reading, owner, friend, meanwhile, status):
    happenings = [meanwhile]

    def read(data):
        while happenings:
            happenings.pop()(api(owner), api(friend), post)
        return ocr.service.Reading("", frozenset(), True, "")

    blank_reading(read)
    with workers():
        post = send(picture_of("hello"), text=KIND).json()
    assert seen_by(friend, post)["status"] == status
