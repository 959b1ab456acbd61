import pytest
from PIL import Image, ImageDraw, ImageFont

from ocr.decoding import scaled
from ocr.files import ImageError, clean_copy
from ocr.fingerprint import fingerprint, keys, same_picture
from tests.ocr.pictures import captioned, drawn, photo, saved

PICTURES = {"photo": photo(), "meme": captioned(photo(), "one does not simply"), "note": drawn("my own\ndrawing")}
COPIES = [(1, "JPEG", 25), (0.5, "JPEG", 60), (0.3, "JPEG", 70), (2, "WEBP", 50)]


@pytest.mark.parametrize("kind", PICTURES)
@pytest.mark.parametrize(("scale", "format", "quality"), COPIES)
def test_a_copy_is_found_and_confirmed(kind, scale, format, quality):
    original = fingerprint(saved(PICTURES[kind]))
    copy = fingerprint(clean_copy(saved(scaled(PICTURES[kind], scale), format, quality=quality)).data)
    assert set(keys(original)) & set(keys(copy))
    assert same_picture(original, copy)


@pytest.mark.parametrize("words", ["walk into the shop", "one does not smile", ""])
def test_other_words_on_the_same_background_make_another_picture(words):
    assert not same_picture(fingerprint(saved(PICTURES["meme"])), fingerprint(saved(captioned(photo(), words))))


def test_one_small_word_makes_another_picture():
    def meme(words):
        image = photo()
        ImageDraw.Draw(image).text((99, 99), words, "white", ImageFont.load_default(20), stroke_width=2, stroke_fill=0)
        return fingerprint(saved(image))

    assert not same_picture(meme("I love my old school"), meme("I hate my old school"))


def test_other_photos_differ():
    assert not same_picture(fingerprint(saved(photo(1))), fingerprint(saved(photo(2))))


@pytest.mark.parametrize("image", [Image.new("RGB", (99, 99), "white"), Image.linear_gradient("L")])
def test_a_flat_picture_matches_nothing(image):
    flat = fingerprint(saved(image))
    assert not same_picture(flat, flat)
    assert keys(flat) == []


def test_keys_fit_a_signed_64_bit_column():
    assert {0 <= key < 2**63 for key in keys(fingerprint(saved(photo())))} == {True}


def test_a_refused_file_has_no_fingerprint():
    with pytest.raises(ImageError):
        fingerprint(b"not a picture")
