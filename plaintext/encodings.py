"""From a file's bytes to its text."""

import codecs
import re

import charset_normalizer
import regex


class FileError(ValueError):
    """A file cannot be read. `str(error)` tells its owner why, and on which line if that is known."""

    def __init__(self, reason: str, line: int | None = None) -> None:
        super().__init__(f"Line {line}: {reason}" if line else reason)
        self.reason = reason
        self.line = line


# UTF-32's little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "an Excel workbook (.xlsx), a Word document or another zip archive",
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls) or Word document",
    b"%PDF-": "a PDF",
    b"{\\rtf": "a rich text document (.rtf)",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF89a": "a picture",
}
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "big5"]
_SAVE_AGAIN = "Save it as UTF-8 text (in a spreadsheet, “CSV UTF-8”) and try again."
_SHORTEST_SAMPLE = 12

_KANA = regex.compile(r"\p{Hiragana}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
# The wrong code page puts signs and capitals inside words.
_GARBLED = regex.compile(r"\p{Ll}[\p{Lu}--\p{ASCII}]|\p{L}[[\p{S}\p{No}‡†‰¶§¿]--[\p{ASCII}´]]\p{L}|\ufffd", regex.V1)
# Another script, read as Western, is words of nothing but accented letters.
_ALL_ACCENTS = regex.compile(r"[^\x00-\x7f\s]{4}|\b[\p{L}--\p{ASCII}]{3}\b", regex.V1)


def decode(data: bytes) -> str:
    """The text of a file, with "\\n" for every line ending. Raises FileError for anything that is not text."""
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise FileError(f"This file is {kind}, not text. {_SAVE_AGAIN}")
    encoding = _marked_encoding(data) or _wide_encoding(data)
    text = _decode_as(data, encoding) if encoding else _decode_unmarked(data)
    # Joined files have a byte-order mark at each seam, and DOS ends a file with Ctrl-Z.
    text = re.sub(r"\r{0,2}\n\ufeff*|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a\x00")
    if control := _CONTROL.search(text):
        raise FileError(f"This is binary data, not text. {_SAVE_AGAIN}", text.count("\n", 0, control.start()) + 1)
    return text


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 and UTF-32 without a mark show in where their zero bytes fall."""
    sample = data[:4096]
    if len(data) % 2 or sample.count(0) * 20 <= len(sample):
        return None
    for encoding, top_bytes in (("utf-32-le", sample[3::4]), ("utf-32-be", sample[::4])):
        if len(data) % 4 == 0 and not any(top_bytes) and sample.count(0) * 2 > len(sample):
            return encoding
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise FileError(f"The file is damaged here, or mixes two encodings. {_SAVE_AGAIN}", line) from None


def _decode_unmarked(data: bytes) -> str:
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    if sound >= damaged or damaged == data.count("\ufffd".encode()):
        return _decode_as(data, "utf-8")
    western = data.decode("cp1252", "replace")
    if not (_GARBLED.search(western) or _ALL_ACCENTS.search(western)):
        return western
    guess = charset_normalizer.from_bytes(data, cp_isolation=[*_CODE_PAGES, "cp1252", "mac_roman"]).best()
    if guess is None or not _is_convincing(guess) or _GARBLED.search(str(guess)):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise FileError(f"The file's encoding is not UTF-8 and cannot be recognised. {_SAVE_AGAIN}", line)
    return str(guess)


def _is_convincing(guess: charset_normalizer.CharsetMatch) -> bool:
    """A few bytes of almost any code page also spell some Korean or Chinese, so those need a longer sample."""
    if not guess.multi_byte_usage:
        return bool(guess.coherence)
    text = str(guess)
    return bool(_KANA.search(text)) or sum(not character.isascii() for character in text) >= _SHORTEST_SAMPLE
