import pytest
from hypothesis import given
from hypothesis import strategies as st

from plaintext.files import (
    FileError,
    MissingHeader,
    Record,
    Row,
    decode,
    read_json,
    read_json_lines,
    read_lines,
    read_rows,
    read_table,
)

WIDE = ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", *WIDE])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(encoding, newline):
    text = "pâté\ncafé crème\nnaïve\n"
    assert decode(text.replace("\n", newline).encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Сегодня хорошая погода, и мы идём гулять в парк с друзьями.", "cp1251"),
        ("今日はとても良い天気ですね。公園に行きましょう。", "cp932"),
    ],
)
def test_other_code_pages(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"PK\x03\x04rest", "Excel workbook"),
        (b"%PDF-1.7", "a PDF"),
        (b"one\n\x01\x02\x03", "Line 2: This is binary"),
        ("é é\n".encode() + "é".encode("cp1252"), "Line 2: .* mixes two encodings"),
        ("toad".encode("utf-16")[:-1], "damaged"),
        ("toad,frog,true\n汗俊故既,paste,false\nred car,,false\nnewt,eft,true".encode("gbk"), "Line 2: .* recognised"),
        ("toad\npâté".encode("mac_roman"), "Line 2: .* cannot be recognised"),
    ],
)
def test_what_cannot_be_read_is_named(data, message):
    with pytest.raises(FileError, match=message):
        decode(data)


def test_lines_keep_their_numbers():
    assert read_lines(b"\n toad \r\n\r\nnewt") == [(2, "toad"), (4, "newt")]


@pytest.mark.parametrize("separator", ",;\t|")
def test_rows_are_split_at_the_separator_in_use(separator):
    text = f'a{separator} "b,;\nc" \n{separator}\nd{separator}e'
    assert read_rows(text) == [Row(1, ("a", "b,;\nc")), Row(4, ("d", "e"))]


def test_a_declared_separator_is_obeyed():
    assert read_rows("sep=;\na,b,c;d") == [Row(2, ("a,b,c", "d"))]


def test_a_table_may_have_a_title_and_any_header_case():
    text = "My text, and more\n\n MESSAGE ;Applies To;\nhi, you;sam;\nbye"
    assert read_table(text, required=["text"], aliases={"message": "text"}) == [
        Record(4, {"text": "hi, you", "applies_to": "sam"}),
        Record(5, {"text": "bye", "applies_to": ""}),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("text,id\na,1\nb,c,2", "Line 3: .* more cells"),
        ('text,id\na,1\n"b,2\nc,3', "Line 3: A quotation mark"),
        ("text,Text\na,b", "Line 1: Two columns"),
    ],
)
def test_a_bad_table_names_its_line(text, message):
    with pytest.raises(FileError, match=message):
        read_table(text, required=["text"])


def test_a_missing_header_names_the_columns():
    with pytest.raises(MissingHeader, match="“text”"):
        read_table("a,b", required=["text"])


def test_json_lines():
    assert read_json_lines('{"a": "x\u2028y"}\n\n{}') == [Record(1, {"a": "x\u2028y"}), Record(3, {})]
    with pytest.raises(FileError, match="Line 2: Each line"):
        read_json_lines("{}\n[]")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" ", "empty"),
        ('{\n"a": }', "Line 2"),
        ("[" * 100_000, "nested"),
        ('["\\ud800"]', "escape"),
        ('"\\u0000"', "escape"),
    ],
    ids=["empty", "broken", "deep", "surrogate", "nul"],
)
def test_bad_json(text, message):
    with pytest.raises(FileError, match=message):
        read_json(text)


@given(st.binary(max_size=60))
def test_any_bytes_give_storable_text_or_a_file_error(data):
    try:
        text = decode(data)
    except FileError:
        return
    assert b"\x00" not in text.encode()


def test_a_few_ambiguous_bytes_are_not_guessed_at():
    with pytest.raises(FileError, match="encoding"):
        decode("你好世界\n".encode("gbk"))
