import pytest

from ocr import apart
from ocr.files import ImageError, clean_copy
from tests.ocr.pictures import photo, saved

PHOTO = saved(photo(), "JPEG")
COPY = clean_copy(PHOTO)


@pytest.fixture(autouse=True)
def every_picture_is_large(monkeypatch):
    monkeypatch.setattr(apart, "SMALL_PIXELS", 0)
    monkeypatch.setattr("ocr.files.frames", lambda *_: pytest.fail("decoded in the caller's process"))


def test_the_copy_is_the_same(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    assert apart.clean_copy_apart(PHOTO) == COPY


def test_damage_is_named():
    with pytest.raises(ImageError, match="damaged"):
        apart.clean_copy_apart(PHOTO[: len(PHOTO) // 2])


def test_a_picture_that_takes_too_long_is_refused(monkeypatch):
    monkeypatch.setattr("plumbing.apart.SECONDS", 0.001)
    with pytest.raises(ImageError, match="too large to handle"):
        apart.clean_copy_apart(PHOTO)
