"""The keywords that photo tools embed in a file."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from struct import error as StructError

from defusedxml import ElementTree
from PIL import ExifTags, IptcImagePlugin
from PIL.ImageFile import ImageFile

MAX_LENGTH = 100
IPTC_KEYWORDS = (2, 25)
IPTC_KEYWORD_RECORD = re.compile(rb"\x1c\x02\x19(..)", re.DOTALL)
XMP_KEYWORDS = ("{http://purl.org/dc/elements/1.1/}subject", "{http://ns.adobe.com/pdf/1.3/}Keywords")


def embedded_keywords(image: ImageFile) -> frozenset[str]:
    """The EXIF, IPTC, XMP and PNG keywords of a loaded picture, as tags. Damaged metadata is passed over."""
    fields = [str(image.info.get("Keywords", ""))]
    for source in (_exif, _iptc, _png_iptc, _xmp):
        with suppress(SyntaxError, ValueError, OSError, LookupError, TypeError, StructError):
            fields.extend(source(image))
    tags = (_as_tag(keyword) for field in fields for keyword in re.split(r"[;,#\0\n]", field))
    return frozenset(tag for tag in tags if 0 < len(tag) <= MAX_LENGTH)


def _as_tag(keyword: str) -> str:
    words = unicodedata.normalize("NFKC", keyword).lower().split()
    return "".join(filter(str.isprintable, " ".join(words)))


def _exif(image: ImageFile) -> Iterator[str]:
    value = image.getexif().get(ExifTags.Base.XPKeywords, b"")
    yield value if isinstance(value, str) else bytes(value).decode("utf-16-le", "ignore")


def _iptc(image: ImageFile) -> Iterator[str]:
    values = (IptcImagePlugin.getiptcinfo(image) or {}).get(IPTC_KEYWORDS) or []
    yield from map(_iptc_text, values if isinstance(values, list) else [values])


def _png_iptc(image: ImageFile) -> Iterator[str]:
    """PNG has no place for IPTC, so tools write it as hexadecimal text under three lines of heading."""
    records = bytes.fromhex(image.info.get("Raw profile type iptc", "").split("\n", 3)[-1])
    for record in IPTC_KEYWORD_RECORD.finditer(records):
        yield _iptc_text(records[record.end() : record.end() + min(int.from_bytes(record[1]), 256)])


def _iptc_text(value: bytes) -> str:
    try:
        return value.decode()
    except UnicodeDecodeError:
        return value.decode("cp1252", "ignore")


def _xmp(image: ImageFile) -> Iterator[str]:
    if not (packet := image.info.get("xmp")):
        return
    for element in ElementTree.fromstring(packet.strip(b"\0 \r\n")).iter():
        if element.tag in XMP_KEYWORDS:
            yield from element.itertext()
        yield from (element.get(name, "") for name in XMP_KEYWORDS)
