import socket

import numpy as np
import pytest
from PIL import ExifTags, Image, ImageDraw, ImageFont, ImageOps

from ocr import explicit, networks
from ocr.files import clean_copy
from ocr.service import Reading, read_image
from tests.ocr.pictures import animation, captioned, drawn, photo, picture_of, saved

WORDS = "meet me behind\nthe old library"
PHRASE = "meet me behind the old library"


def text_of(data):
    reading = read_image(data)
    assert reading.complete
    return reading.text


def with_exif_rotation():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 5
    return saved(drawn(WORDS).transpose(Image.Transpose.TRANSPOSE), "JPEG", exif=exif)


def sixteen_bit():
    return saved(Image.fromarray(np.asarray(drawn(WORDS, mode="L"), np.uint16) * 200 + 4000))


AS_SAVED = {
    **{name: lambda name=name: picture_of(WORDS, name) for name in ("JPEG", "PNG", "WEBP", "GIF", "AVIF", "HEIF")},
    **{f"turned {a}": lambda a=a: saved(drawn(WORDS).rotate(a, expand=True)) for a in (90, 180, 270)},
    "slanted": lambda: saved(drawn(WORDS).rotate(20, Image.Resampling.BICUBIC, expand=True, fillcolor="white")),
    "exif rotation": with_exif_rotation,
    "black on clear": lambda: saved(drawn(WORDS, mode="RGBA", ground=(0, 0, 0, 0))),
    "white on clear": lambda: saved(drawn(WORDS, mode="RGBA", ink="white", ground=(255, 255, 255, 0))),
    "red on clear": lambda: saved(drawn(WORDS, mode="RGBA", ink="red", ground=(0, 0, 0, 0))),
    "grey with alpha": lambda: saved(drawn(WORDS, mode="LA", ink=(0, 255), ground=(0, 0))),
    "palette": lambda: saved(drawn(WORDS).quantize(8), transparency=0),
    "one bit": lambda: saved(drawn(WORDS, mode="1")),
    "cmyk": lambda: saved(drawn(WORDS).convert("CMYK"), "JPEG"),
    "16-bit": sixteen_bit,
    "dark mode": lambda: saved(drawn(WORDS, ink="#ccc", ground="#15202b", letters=15)),
    "faint": lambda: saved(drawn(WORDS, ink="#f6f6f6")),
    "meme": lambda: saved(captioned(photo(), WORDS), "JPEG"),
    "thin strip": lambda: saved(drawn(PHRASE, letters=18, size=(6000, 80)).crop((0, 22, 6000, 50))),
    "poster": lambda: saved(drawn(WORDS, letters=400)),
}


@pytest.mark.parametrize("kind", AS_SAVED)
def test_the_phrase_is_read_once_and_in_order(kind):
    assert text_of(AS_SAVED[kind]()) == PHRASE


def test_the_stored_copy_reads_like_the_upload():
    assert text_of(clean_copy(with_exif_rotation()).data) == PHRASE


def test_letters_for_both_themes_are_read():
    image = drawn("for the light theme", mode="RGBA", ground=(0, 0, 0, 0), size=(400, 220))
    image.paste(drawn("for the dark theme", mode="RGBA", ink="white", ground=(0, 0, 0, 0)), (0, 110))
    assert text_of(saved(image)).splitlines() == ["for the light theme", "for the dark theme"]


def test_a_long_screenshot_is_read_to_its_end_and_across_tiles():
    image = Image.new("RGB", (400, 15_000), "white")
    lines = {0: "first message", 985: "on the seam", 14_900: "last message"}
    for top, words in lines.items():
        image.paste(drawn(words, letters=18), (0, top))
    assert text_of(saved(image)).splitlines() == list(lines.values())


def test_small_print_in_a_large_picture_is_read():
    assert text_of(saved(drawn(PHRASE, letters=20, size=(4000, 3000)))) == PHRASE


def test_columns_are_read_one_after_the_other():
    image = drawn("cats sleep\nall day long", size=(700, 150))
    image.paste(drawn("dogs bark\nall night"), (380, 0))
    assert text_of(saved(image)).splitlines() == ["cats sleep all day long", "dogs bark all night"]


@pytest.mark.parametrize("format", ["GIF", "PNG", "WEBP", "AVIF"])
def test_every_frame_is_read(format):
    frames = [drawn(words, size=(320, 100)) for words in ("good day", "", "nasty flash", "good day")]
    assert sorted(text_of(animation(frames, format)).splitlines()) == ["good day", "nasty flash"]


def test_a_caption_typed_out_is_given_once():
    frames = [drawn(PHRASE[:end], size=(600, 100)) for end in (4, 7, 14, 30)]
    assert text_of(animation(frames)) == PHRASE


def test_tightly_set_words_are_parted():
    image, font, left = Image.new("RGB", (520, 100), "white"), ImageFont.load_default(40), 20
    for word in ("YOU", "STUPID", "LITTLE", "FOOL"):
        ImageDraw.Draw(image).text((left, 25), word, "black", font)
        left += font.getlength(word) + 2
    assert text_of(saved(image)) == "YOU STUPID LITTLE FOOL"


@pytest.mark.parametrize("words", ["Scunthorpe and Penistone", "visit bestprizes.example now", "you sh1t zorblat"])
def test_names_links_and_disguises_are_left_as_written(words):
    assert text_of(picture_of(words)) == words


@pytest.mark.parametrize("seed", range(4))
def test_a_harmless_photo_without_text_gives_nothing(seed):
    assert read_image(saved(photo(seed), "JPEG")) == Reading("", frozenset())


@pytest.mark.parametrize("size", [(1, 1), (3000, 1), (2, 3000)])
def test_a_sliver_is_read_as_blank(size):
    assert text_of(saved(photo(size=size))) == ""


def test_tags_come_from_hashtags_and_keywords():
    exif = Image.Exif()
    exif[ExifTags.Base.XPKeywords] = "Holiday".encode("utf-16-le")
    assert read_image(picture_of("he dies #BigSpoiler", exif=exif)).tags == {"holiday", "bigspoiler"}


def test_a_score_past_the_threshold_gives_the_explicit_tag(monkeypatch):
    monkeypatch.setattr(explicit, "THRESHOLD", 0)
    assert read_image(saved(photo())).tags == {"explicit"}


def test_a_damaged_frame_leaves_the_reading_incomplete():
    data = animation([drawn("first frame", size=(480, 360)), photo()])
    reading = read_image(data[:-2000])
    assert (reading.complete, reading.text) == (False, "first frame")
    assert "damaged" in reading.problem


def test_running_out_of_time_leaves_the_reading_incomplete():
    reading = read_image(picture_of(WORDS), seconds=0)
    assert not reading.complete
    assert "time" in reading.problem


def test_the_engines_load_without_a_network(monkeypatch):
    monkeypatch.delattr(socket, "socket")
    networks._session.cache_clear()
    explicit._model.cache_clear()
    assert text_of(picture_of(WORDS)) == PHRASE


@pytest.mark.parametrize("angle", [0, 90])
def test_a_word_that_fills_the_picture_is_read(angle):
    word = drawn("IDIOT", letters=500)
    assert text_of(saved(word.crop(ImageOps.invert(word).getbbox()).rotate(angle, expand=True))) == "IDIOT"


def test_writing_that_makes_no_sense_leaves_the_reading_incomplete():
    random, scrawl = np.random.default_rng(0), Image.new("RGB", (640, 120), "white")
    for left in range(30, 600, 24):
        strokes = random.integers(0, (18, 30), (6, 2)) + np.array([left, 45])
        ImageDraw.Draw(scrawl).line(strokes.ravel().tolist(), "black", 2)
    reading = read_image(saved(scrawl))
    assert not reading.complete
    assert "could not be read" in reading.problem


def test_a_row_of_dots_is_not_writing():
    dots = Image.new("RGB", (640, 120), "white")
    for left in range(30, 600, 24):
        ImageDraw.Draw(dots).ellipse((left, 45, left + 17, 65), "black")
    assert read_image(saved(dots)).complete
