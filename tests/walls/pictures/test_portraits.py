from datetime import timedelta

import pytest
from django.utils import timezone

import ocr.service
from tests.ocr.pictures import photo, saved
from tests.walls.posting import THREAT, alerts, upload
from walls import tasks
from walls.pictures.models import Portrait

pytestmark = pytest.mark.usefixtures("scripted")

PHOTO = saved(photo(3), "JPEG")


@pytest.fixture
def change(api, monkeypatch, owner):
    def change(text="", tags=(), complete=True):
        reading = ocr.service.Reading(text, frozenset(tags), complete, "")
        monkeypatch.setattr(ocr.service, "read_image", lambda data: reading)
        assert api(owner).upload("/me/photo", {"image": upload(PHOTO)}).status_code == 202

    return change


def test_a_photo_is_shown_only_once_it_has_passed(signed_in, workers, change, stranger):
    with workers():
        change()
        assert signed_in(stranger).get("/@owner/photo").status_code == 404
    assert signed_in(stranger).get("/@owner/photo").status_code == 200


@pytest.mark.parametrize("reading", [{"text": THREAT}, {"tags": ["explicit"]}, {"complete": False}])
def test_a_refused_photo_leaves_the_old_one(workers, change, owner, reading):
    with workers():
        change()
    old = Portrait.objects.get()
    with workers():
        change(**reading)
    assert (Portrait.objects.get(), alerts(owner)) == (old, ["portrait"])


def test_another_members_protected_picture_is_refused(api, workers, change, owner, stranger):
    api(stranger).upload("/me/protected-pictures", {"image": upload(PHOTO)})
    with workers():
        change()
    assert not Portrait.objects.exists()


def test_a_dropped_check_is_requeued(time_machine, workers, change):
    change()
    time_machine.move_to(timezone.now() + timedelta(minutes=1))
    with workers():
        tasks.sweep()
    assert Portrait.objects.get().is_checked
