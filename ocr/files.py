"""Accepts or refuses an upload, and makes the copy that is stored. Light enough for web processes."""

from dataclasses import dataclass, field
from io import BytesIO
from math import sqrt

from PIL import Image

from ocr.decoding import MAX_BYTES, ImageError, frames, open_image, scaled
from ocr.keywords import embedded_keywords

__all__ = ["MAX_BYTES", "CleanCopy", "ImageError", "ImageInfo", "clean_copy", "inspect"]

THUMBNAIL_SIDE = 720
THUMBNAIL_MAX_RATIO = 3
# The encoder holds every frame at once.
STORED_ANIMATION_PIXELS = 100_000_000
WEBP_SIDE = 16_383

FORMAT_NAMES = {"MPO": "JPEG", "HEIF": "HEIC"}


@dataclass(frozen=True)
class ImageInfo:
    """What the file's headers declare. The size is that before any EXIF rotation."""

    format: str
    width: int
    height: int
    frames: int


@dataclass(frozen=True)
class CleanCopy:
    """A picture that is safe to serve. The thumbnail is a still of the same content type."""

    data: bytes = field(repr=False)
    thumbnail: bytes = field(repr=False)
    content_type: str
    extension: str
    width: int
    height: int
    tags: frozenset[str]
    """The keywords that were embedded in the upload. They are gone from `data`."""


def inspect(data: bytes) -> ImageInfo:
    """Identify an upload by its content, without decoding it. Raises ImageError if it is not accepted."""
    image, count = open_image(data)
    name = str(image.format)
    return ImageInfo(FORMAT_NAMES.get(name, name), image.width, image.height, count)


def clean_copy(data: bytes) -> CleanCopy:
    """Re-encode an upload from its pixels alone. Raises ImageError as `inspect` does, and for damage further in.

    The copy is itself within the limits, so it can be given to `read_image` in place of the upload.
    """
    image, count = open_image(data)
    shown = _animation(image, count) if count > 1 else list(frames(image, 1))
    tags = embedded_keywords(image)
    loop = image.info.get("loop", 1 if image.format == "GIF" else 0)  # Zero is for ever.
    if count > 1:
        formats = ["WEBP"]
    elif shown[0].mode == "RGBA":
        formats = ["PNG"]
    else:
        formats = ["PNG", "JPEG"] if image.format in ("PNG", "GIF") else ["JPEG"]
    image.close()
    del image  # Frees the decoder's own buffers.

    while True:
        for name in formats:
            if len(encoded := _encode(shown, name, loop)) <= MAX_BYTES:
                thumbnail = _encode([_thumbnail(shown[0])], name)
                return CleanCopy(encoded, thumbnail, f"image/{name.lower()}", name.lower(), *shown[0].size, tags)
        shown = [scaled(frame, 0.9 * sqrt(MAX_BYTES / len(encoded))) for frame in shown]


def _animation(image: Image.Image, count: int) -> list[Image.Image]:
    scale = min(1, sqrt(STORED_ANIMATION_PIXELS / (image.width * image.height * count)), WEBP_SIDE / max(image.size))
    has_poster = image.info.get("default_image")  # An APNG's still for programs that cannot play it.
    shown = [scaled(frame, scale) for frame in frames(image, count)]
    if len({frame.size for frame in shown}) > 1:
        raise ImageError("This animation is damaged: its frames differ in size.")
    return shown[1:] if has_poster else shown


def _thumbnail(frame: Image.Image) -> Image.Image:
    """A long screenshot is shown by its start, since the whole would be a sliver."""
    longest = min(frame.size) * THUMBNAIL_MAX_RATIO
    if max(frame.size) > THUMBNAIL_SIDE * THUMBNAIL_MAX_RATIO:
        frame = frame.crop((0, 0, min(frame.width, longest), min(frame.height, longest)))
    return scaled(frame, min(1, THUMBNAIL_SIDE / max(frame.size)))


def _encode(shown: list[Image.Image], name: str, loop: int = 0) -> bytes:
    first, *rest = shown
    out = BytesIO()
    if name == "WEBP":
        # Browsers play a GIF's shortest delays at 100 ms.
        durations = [frame.info["duration"] if frame.info["duration"] > 10 else 100 for frame in shown]
        first.save(
            out,
            name,
            save_all=True,
            append_images=rest,
            duration=durations,
            loop=min(loop, 0xFFFF),
            quality=85,
            method=0,
        )
    elif name == "JPEG":
        first.save(out, name, quality=90, subsampling="4:4:4")
    else:
        _without_hidden_colour(first).save(out, name, compress_level=4)
    return out.getvalue()


def _without_hidden_colour(frame: Image.Image) -> Image.Image:
    """Fully transparent pixels can hold a second picture, which a viewer that drops transparency would show."""
    if frame.mode != "RGBA":
        return frame
    cleared = Image.new("RGBA", frame.size)
    cleared.paste(frame, mask=frame.getchannel("A").point(lambda alpha: 255 * (alpha > 0)))
    return cleared
