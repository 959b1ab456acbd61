from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import ExifTags, Image

from people.validation.models import PhotoCheck
from people.validation.photos import MAX_BYTES, decide_photo
from plumbing.refusals import Conflict


def picture(format="JPEG", size=(1600, 1200), mode="RGB", **options):
    Image.new(mode, size).save(file := BytesIO(), format, **options)
    return file.getvalue()


@pytest.fixture
def submit(owner, api):
    return lambda data: api(owner).upload("/me/verification/photo", {"photo": SimpleUploadedFile("me.jpg", data)})


def page_of_check():
    return reverse("admin:validation_photocheck_change", args=[PhotoCheck.objects.get().pk])


@pytest.mark.parametrize(("decision", "verified"), [("confirm", True), ("reject", False)])
def test_either_decision_deletes_the_photo(owner, submit, checker, progress, decision, verified):
    assert submit(picture()).json()["photo"] == "waiting"
    assert "data:image/jpeg;base64," in checker.get(page_of_check()).text
    checker.post(page_of_check(), {"decision": decision})
    assert PhotoCheck.objects.get().jpeg is None
    assert progress(owner)["verified"] == verified


def test_it_is_stored_small_upright_and_without_metadata(submit):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Make] = 6, "Sample Camera"
    submit(picture(exif=exif, comment="Sample Camera"))
    jpeg = bytes(PhotoCheck.objects.get().jpeg)
    assert Image.open(BytesIO(jpeg)).size == (768, 1024)
    assert b"Sample Camera" not in jpeg


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"<svg/>", "not a readable"),
        (lambda: picture()[:900], "not a readable"),
        (lambda: picture("PNG", (8001, 8000), "1"), "64 megapixels"),
        (lambda: bytes(MAX_BYTES + 1), "15 MB"),
    ],
)
def test_a_bad_file_is_refused(submit, make, cause):
    assert cause in submit(make()).json()["detail"]
    assert not PhotoCheck.objects.exists()


def test_a_large_photo_is_decoded_in_another_process(submit, monkeypatch):
    large = picture("PNG", (2100, 2100), "1")
    monkeypatch.setattr(Image.Image, "thumbnail", lambda *_: pytest.fail("decoded in the web process"))
    assert "not a readable" in submit(large[: len(large) // 2]).json()["detail"]
    assert submit(large).status_code == 200
    assert Image.open(BytesIO(PhotoCheck.objects.get().jpeg)).size == (1024, 1024)


def test_a_replaced_photo_cannot_be_confirmed_unseen(submit, moderator):
    submit(picture())
    seen = PhotoCheck.objects.get()
    submit(picture("PNG"))
    with pytest.raises(Conflict):
        decide_photo(check=seen, confirmed=True, moderator=moderator)


def test_a_new_date_of_birth_needs_a_new_photo(owner, submit, moderator, api):
    submit(picture())
    decide_photo(check=PhotoCheck.objects.get(), confirmed=True, moderator=moderator)
    assert not api(owner).patch("/me/profile", {"born": "2012-01-01"}).json()["verified"]


def test_staff_without_the_right_cannot_see_it(submit, stranger, signed_in):
    submit(picture())
    stranger.is_staff = True
    stranger.save()
    assert signed_in(stranger).get(page_of_check()).status_code == 403


def test_it_goes_with_the_account(owner, submit):
    submit(picture())
    owner.delete()
    assert not PhotoCheck.objects.exists()
