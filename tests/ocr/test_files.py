import struct
import subprocess
import sys
from io import BytesIO

import numpy as np
import pytest
from PIL import ExifTags, Image, ImageCms, ImageSequence, PngImagePlugin

from ocr import files
from ocr.files import MAX_BYTES, ImageError, ImageInfo, clean_copy, inspect
from tests.ocr.pictures import animation, drawn, photo, picture_of, png_declaring, saved


def opened(data):
    return Image.open(BytesIO(data))


def flicker(count, size=(8, 8)):
    return [Image.new("L", size, 255 * (index % 2)) for index in range(count)]


@pytest.mark.parametrize(
    ("saved_as", "name", "content_type"),
    [
        ("JPEG", "JPEG", "image/jpeg"),
        ("PNG", "PNG", "image/png"),
        ("WEBP", "WEBP", "image/jpeg"),
        ("GIF", "GIF", "image/png"),
        ("AVIF", "AVIF", "image/jpeg"),
        ("HEIF", "HEIC", "image/jpeg"),
    ],
)
def test_each_format_is_known_and_stored_for_any_browser(saved_as, name, content_type):
    data = saved(photo(size=(120, 90)), saved_as)
    copy = clean_copy(data)
    assert inspect(data) == ImageInfo(name, 120, 90, 1)
    assert (copy.content_type, copy.width, copy.height) == (content_type, 120, 90)
    assert opened(copy.data).get_format_mimetype() == opened(copy.thumbnail).get_format_mimetype() == content_type


REFUSED = {
    "empty": (b"", "empty"),
    "svg": (b'<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>', "SVG"),
    "html": (b"<html></html>", "not a picture"),
    "tiff": (picture_of("hi", "TIFF"), "Use a JPEG"),
    "cut header": (picture_of("hi")[:20], "damaged"),
    "heavy": (picture_of("hi") + bytes(MAX_BYTES), "15 MB"),
    "large": (png_declaring(8001, 8000), "64 megapixels"),
    "vast": (png_declaring(60_000, 60_000), "64 megapixels"),
    "thread": (png_declaring(1, 60_000_000), "longer than"),
    "long gif": (animation(flicker(301)), "300 frames"),
    "long apng": (animation(flicker(301), "PNG"), "300 frames"),
    "vast gif": (b"GIF89a" + struct.pack("<HH", 5000, 5000) + animation(flicker(300))[10:], "too large"),
}


@pytest.mark.parametrize("accept", [inspect, clean_copy])
@pytest.mark.parametrize("kind", REFUSED)
def test_a_refusal_names_its_cause(accept, kind):
    data, cause = REFUSED[kind]
    with pytest.raises(ImageError, match=cause):
        accept(data)


def test_the_limits_themselves_are_accepted():
    assert inspect(png_declaring(8000, 8000)).width == 8000
    assert inspect(animation(flicker(300))).frames == 300


@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP", "GIF", "AVIF", "HEIF"])
def test_a_file_cut_short_is_refused(format):
    data = saved(photo(size=(200, 150)), format)
    with pytest.raises(ImageError, match="damaged"):
        clean_copy(data[: len(data) * 2 // 3])


@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP", "AVIF", "HEIF"])
def test_the_copy_is_upright_and_has_no_metadata(format):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    exif[ExifTags.Base.Artist] = "secret"
    exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitudeRef: "N"}
    text = PngImagePlugin.PngInfo()
    text.add_text("Comment", "secret")
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    upright = photo(size=(90, 120))
    lying = upright.rotate(90, expand=True)
    data = saved(lying, format, exif=exif.tobytes(), comment="secret", pnginfo=text, icc_profile=profile)

    copy = clean_copy(data + b"secret" * (format == "JPEG"))

    assert np.abs(np.asarray(opened(copy.data).reduce(6), int) - np.asarray(upright.reduce(6))).mean() < 10
    for stored in (copy.data, copy.thumbnail):
        assert b"secret" not in stored
        assert not opened(stored).getexif()
        assert "icc_profile" not in opened(stored).info


@pytest.mark.parametrize("format", ["GIF", "PNG", "WEBP", "AVIF"])
def test_an_animation_keeps_its_frames_and_timing(format):
    copy = clean_copy(animation([photo(seed, (64, 48)) for seed in range(3)], format, duration=[100, 250, 400], loop=0))
    stored = opened(copy.data)
    assert [frame.copy().info["duration"] for frame in ImageSequence.Iterator(stored)] == [100, 250, 400]
    assert stored.info["loop"] == 0
    assert opened(copy.thumbnail).n_frames == 1


@pytest.mark.parametrize("format", ["MPO", "HEIF"])
def test_extra_images_in_a_photo_are_dropped(format):
    data = animation([Image.new("RGB", (64, 64), colour) for colour in ("white", "black")], format)
    stored = opened(clean_copy(data).data)
    assert (inspect(data).frames, stored.format) == (1, "JPEG")
    assert stored.convert("L").getextrema()[0] > 250


def test_words_under_full_transparency_are_erased():
    hidden = drawn("hidden words")
    hidden.putalpha(0)
    assert opened(clean_copy(saved(hidden)).data).getextrema() == ((0, 0),) * 4


def test_sixteen_bit_grey_keeps_its_shade():
    data = saved(Image.new("I;16", (8, 8), 100 * 257))
    assert opened(clean_copy(data).data).getpixel((0, 0)) == (100, 100, 100)


def test_a_long_screenshot_keeps_its_width_and_has_a_useful_thumbnail():
    copy = clean_copy(saved(drawn("top", size=(400, 20_000))))
    assert (copy.width, copy.height) == (400, 20_000)
    assert opened(copy.thumbnail).size == (240, 720)


def test_the_copy_is_never_heavier_than_an_upload_may_be(monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 20_000)
    copy = clean_copy(saved(photo(), "JPEG"))
    assert len(copy.data) <= 20_000
    assert opened(copy.data).size == (copy.width, copy.height)


def test_web_processes_do_not_load_the_engines():
    script = "import sys, ocr.files, ocr.fingerprint, ocr.service; print({'cv2', 'onnxruntime'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
