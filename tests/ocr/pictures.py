"""Pictures for tests, drawn with Pillow's built-in font."""

import struct
import zlib
from io import BytesIO

import numpy as np
from PIL import Image, ImageDraw, ImageFont, ImageOps


def picture_of(words, format="PNG", **options):
    """A file that shows the words in black on white."""
    return saved(drawn(words), format, **options)


def drawn(words, *, ink="black", ground="white", mode="RGB", letters=36, size=None):
    font = ImageFont.load_default(letters)
    *_, width, height = ImageDraw.Draw(Image.new("L", (1, 1))).textbbox((0, 0), words, font)
    image = Image.new(mode, size or (int(width) + 60, int(height) + 60), ground)
    ImageDraw.Draw(image).text((30, 25), words, ink, font)
    return image


def photo(seed=0, size=(480, 360)):
    """Soft shapes and grain, with no text. Each seed gives another picture."""
    random = np.random.default_rng(seed)

    def noise(side):
        image = Image.fromarray(random.integers(0, 256, (side, side, 3), np.uint8))
        return image.resize(size, Image.Resampling.BICUBIC)

    return Image.blend(ImageOps.posterize(noise(6), 2), noise(90), 0.2)


def captioned(image, words):
    """A meme: outlined white letters along the foot of the picture."""
    meme = image.copy()
    font = ImageFont.load_default(image.width // 13)
    foot = (image.width / 2, image.height * 0.95)
    ImageDraw.Draw(meme).text(foot, words, "white", font, anchor="md", stroke_width=2, stroke_fill="black")
    return meme


def saved(image, format="PNG", **options):
    out = BytesIO()
    image.save(out, format, **options)
    return out.getvalue()


def animation(frames, format="GIF", **options):
    return saved(frames[0], format, save_all=True, append_images=frames[1:], **{"duration": 200, **options})


def png_declaring(width, height):
    """A header that promises pixels which are not there, so decoding it would give another error."""
    data = picture_of("small")
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]
