"""Turns a file into the frames that a viewer would see. Storing, reading and fingerprinting all start here."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from math import sqrt
from struct import error as StructError

from PIL import ExifTags, Image, ImageCms, UnidentifiedImageError
from PIL.GifImagePlugin import GifImageFile
from PIL.ImageFile import ImageFile
from pillow_heif import register_heif_opener

register_heif_opener(decode_threads=1, thumbnails=False, depth_images=False, aux_images=False)

MAX_BYTES = 15 * 1024 * 1024
MAX_PIXELS = 64_000_000
MAX_FRAMES = 300
# A tiny file can keep within the three limits above and still take minutes or gigabytes to decode.
MAX_SIDE = 250_000
MAX_FRAME_PIXELS = 36_000_000
MAX_ANIMATION_PIXELS = 1_200_000_000

# Frames are scaled down to these. Bounding the short side keeps a long screenshot legible.
SHORT_SIDE = 3072
LONG_SIDE = 65_500
STILL_PIXELS = 36_000_000
MOVING_PIXELS = SHORT_SIDE**2

FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "AVIF", "HEIF")
# The other formats' extra images (bursts, previews, depth maps) are neither read nor stored.
ANIMATED_FORMATS = ("PNG", "WEBP", "GIF", "AVIF")

ACCEPTED = "Use a JPEG, PNG, WebP, GIF, AVIF or HEIC picture."
TOO_MANY_PIXELS = f"This picture is larger than the limit of {MAX_PIXELS // 1_000_000} megapixels."

UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


class ImageError(ValueError):
    """The file is refused. The message is fit to show to a member."""


def open_image(data: bytes) -> tuple[ImageFile, int]:
    """The picture, not yet decoded, and its number of frames. Raises ImageError for a file that is not accepted."""
    if not data:
        raise ImageError("This file is empty.")
    if len(data) > MAX_BYTES:
        raise ImageError(f"This file is larger than the limit of {MAX_BYTES // 1024**2} MB.")
    with _refusing_damage():
        try:
            image = Image.open(BytesIO(data), formats=FORMATS)
        except UnidentifiedImageError:
            if b"<svg" in data[:4096].replace(b"\0", b"").lower():
                raise ImageError(f"SVG drawings are not accepted. {ACCEPTED}") from None
            raise ImageError(f"This file is damaged, or is not a picture of an accepted kind. {ACCEPTED}") from None
        _check_limits(image, 1)
        count = _count_frames(image)
        _check_limits(image, count)
    return image, count


def frames(image: Image.Image, count: int) -> Iterator[Image.Image]:
    """Each frame upright, in sRGB, as RGB or (where it is really transparent) RGBA.

    A frame's `info` holds its `duration` in milliseconds and nothing else. Raises ImageError at a damaged frame.
    """
    pixels = STILL_PIXELS if count == 1 else MOVING_PIXELS
    for index in range(count):
        with _refusing_damage():
            if index:
                image.seek(index)
            image.load()
            frame = _in_srgb(_scaled_down(_eight_bit(image), pixels), image.info.get("icc_profile"))
            if (turn := _turn_upright(image)) is not None:
                frame = frame.transpose(turn)
        if frame is image:
            frame = image.copy()
        frame.info = {"duration": round(image.info.get("duration") or 0)}
        yield frame


def on_ground(frame: Image.Image, colour: str) -> Image.Image:
    """The frame as it looks on a page of that colour."""
    if frame.mode == "RGB":
        return frame
    page = Image.new("RGB", frame.size, colour)
    page.paste(frame, mask=frame)
    return page


def scaled(image: Image.Image, scale: float) -> Image.Image:
    size = (max(1, round(image.width * scale)), max(1, round(image.height * scale)))
    return image.resize(size, Image.Resampling.HAMMING)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except Image.DecompressionBombError:
        raise ImageError(TOO_MANY_PIXELS) from None
    except ImageError:
        raise
    # Each decoder has its own way to report bad data.
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError, LookupError, TypeError, StructError) as error:
        raise ImageError("This picture is damaged or incomplete. Save it again and retry.") from error


def _check_limits(image: Image.Image, count: int) -> None:
    pixels = image.width * image.height
    if pixels > MAX_PIXELS:
        raise ImageError(TOO_MANY_PIXELS)
    if max(image.size) > MAX_SIDE:
        raise ImageError(f"This picture is longer than the limit of {MAX_SIDE:,} pixels.")
    if count > MAX_FRAMES:
        raise ImageError(f"This animation has more than the limit of {MAX_FRAMES} frames.")
    if count > 1 and (pixels > MAX_FRAME_PIXELS or pixels * count > MAX_ANIMATION_PIXELS):
        raise ImageError("This animation is too large. Make it smaller or shorter.")


def _count_frames(image: Image.Image) -> int:
    if not isinstance(image, GifImageFile):
        return getattr(image, "n_frames", 1) if image.format in ANIMATED_FORMATS else 1
    # A GIF does not declare its length. n_frames would walk half a million frames, and seek() decodes each one.
    count = 1
    with suppress(EOFError):
        while count <= MAX_FRAMES:
            image._seek(count, update_image=False)
            count += 1
    image._seek(0)
    return count


def _eight_bit(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        # convert() alone would clip 16-bit grey to white.
        return image.point(lambda value: value / 257).convert("L")
    if image.has_transparency_data:
        image = image if image.mode == "RGBA" else image.convert("RGBA")
        if image.getchannel("A").getextrema() != (255, 255):
            return image
    return image if image.mode in ("RGB", "L", "CMYK") else image.convert("RGB")


def _scaled_down(image: Image.Image, pixels: int) -> Image.Image:
    scale = min(SHORT_SIDE / min(image.size), LONG_SIDE / max(image.size), sqrt(pixels / (image.width * image.height)))
    return scaled(image, scale) if scale < 1 else image


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    mode = "RGBA" if image.mode == "RGBA" else "RGB"
    if profile:
        with suppress(ImageCms.PyCMSError):  # Browsers ignore a broken profile too.
            srgb = ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, BytesIO(profile), srgb, outputMode=mode) or image
    return image if image.mode == mode else image.convert(mode)


def _turn_upright(image: Image.Image) -> Image.Transpose | None:
    # ImageOps.exif_transpose also rewrites the metadata, and fails on the faulty EXIF that some cameras write.
    with suppress(SyntaxError, ValueError, OSError, StructError):
        return UPRIGHT.get(image.getexif().get(ExifTags.Base.Orientation, 1))
    return None
