import struct

import pytest
from PIL import ExifTags, Image, PngImagePlugin

from ocr.files import clean_copy
from tests.ocr.pictures import picture_of

XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:creator>Nobody</dc:creator>
<dc:subject><rdf:Bag><rdf:li>Spoiler</rdf:li><rdf:li>Café  Night</rdf:li></rdf:Bag></dc:subject>
</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>"""
TAGS = {"spoiler", "café night"}


def iptc(encoding):
    words = [word.encode(encoding) for word in ("Spoiler", "Café Night")]
    return b"".join(b"\x1c\x02\x19" + struct.pack(">H", len(word)) + word for word in words)


@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP", "AVIF", "HEIF"])
def test_exif(format):
    exif = Image.Exif()
    exif[ExifTags.Base.XPKeywords] = "#Spoiler; Café Night\0".encode("utf-16-le")
    assert clean_copy(picture_of("hi", format, exif=exif.tobytes())).tags == TAGS


@pytest.mark.parametrize("format", ["JPEG", "WEBP", "AVIF", "HEIF"])
def test_xmp(format):
    assert clean_copy(picture_of("hi", format, xmp=XMP.encode())).tags == TAGS


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_iptc(encoding):
    records = iptc(encoding)
    block = b"Photoshop 3.0\x008BIM\x04\x04\0\0" + struct.pack(">I", len(records)) + records
    segment = b"\xff\xed" + struct.pack(">H", len(block) + 2) + block
    assert clean_copy(picture_of("hi", "JPEG", extra=segment)).tags == TAGS


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("XML:com.adobe.xmp", XMP),
        ("Keywords", "Spoiler, Café Night"),
        ("Raw profile type iptc", f"\nIPTC profile\n      28\n{iptc('utf-8').hex()}\n"),
    ],
    ids=["xmp", "keywords", "iptc"],
)
def test_png_text(name, value):
    text = PngImagePlugin.PngInfo()
    text.add_itxt(name, value)
    assert clean_copy(picture_of("hi", pnginfo=text)).tags == TAGS


@pytest.mark.parametrize("xmp", [b"<unclosed", b'<!DOCTYPE x [<!ENTITY a "a">]><x>&a;</x>'])
def test_damaged_metadata_does_not_cost_the_picture(xmp):
    assert clean_copy(picture_of("hi", "JPEG", xmp=xmp, exif=b"Exif\0\0rubbish")).tags == set()
