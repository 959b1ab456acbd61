"""Shrinks a camera photo. Free of Django, so that a large one can be decoded in a process of its own."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

from PIL import Image, ImageOps
from pillow_heif import register_heif_opener

from plumbing.apart import SMALL_PIXELS, apart

MAX_PIXELS = 64_000_000
STORED_SIZE = (1024, 1024)


class TooManyPixels(ValueError):
    pass


class Unreadable(ValueError):
    pass


def small_jpeg(data: bytes) -> bytes:
    """The pixels alone: where and with what the photo was taken is left behind."""
    with _opened(data) as image:
        pixels = image.width * image.height
    if pixels > MAX_PIXELS:
        raise TooManyPixels
    return _shrink(data) if pixels <= SMALL_PIXELS else apart(_shrink, data)


def _shrink(data: bytes) -> bytes:
    with _opened(data) as image:
        image.thumbnail(STORED_SIZE)
        upright = ImageOps.exif_transpose(image).convert("RGB")
    upright.info.clear()
    upright.save(jpeg := BytesIO(), "JPEG", quality=85)
    return jpeg.getvalue()


@contextmanager
def _opened(data: bytes) -> Iterator[Image.Image]:
    register_heif_opener(decode_threads=1, thumbnails=False, depth_images=False, aux_images=False)
    try:
        with Image.open(BytesIO(data), formats=("JPEG", "PNG", "WEBP", "HEIF", "AVIF")) as image:
            yield image
    except Image.DecompressionBombError:
        raise TooManyPixels from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise Unreadable from None
