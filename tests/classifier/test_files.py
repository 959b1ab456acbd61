import gzip
import io

import pytest

from classifier.files import read_examples, read_texts, stream_texts
from plaintext.files import FileError


@pytest.fixture
def saved(tmp_path):
    def save(name, contents):
        (tmp_path / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("name", "contents"),
    [
        ("a.txt", "café, anyone\r\n\r\nbye\r\n"),
        ("a.CSV", "Our posts\nid;Text\n1;café, anyone\n2;bye\n".encode("utf-16")),
        ("a.csv", 'message\n"café, anyone"\nbye'.encode("cp1252")),
        ("a.jsonl.gz", gzip.compress('{"text": "café, anyone"}\n{"text": "bye"}'.encode(), mtime=0)),
        ("a.json", '[{"text": "café, anyone"}, {"text": "bye"}]'),
        ("a", '{"text": "café, anyone"}\n{"text": "bye", "context": null}'),
    ],
)
def test_texts_read_the_same_however_they_were_saved(saved, name, contents):
    assert [example.text for example in read_texts(saved(name, contents))] == ["café, anyone", "bye"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_stream_keeps_empty_texts_and_skips_blank_lines(encoding):
    stream = io.BytesIO('{"text": ""}\n\n{"text": "é\\u0000", "context": "c"}\n'.encode(encoding))
    assert [(each.text, each.context) for each in stream_texts(stream)] == [("", ""), ("é\0", "c")]


@pytest.mark.parametrize(
    ("name", "contents"),
    [
        ("a.csv", "text,Spam,hate\nbuy,YES,0\nhi,no,0"),
        ("a.csv", "text;spam;hate\nbuy;1,0;0%\nhi;0;FALSE"),
        ("a.jsonl", '{"text": "buy", "labels": {"spam": 1, "hate": 0}}\n{"text": "hi", "spam": false, "hate": 0}'),
        ("a.csv", "text,label\nbuy,Spam\nhi,neutral\nugh,hate"),
        ("a.jsonl", '{"text": "buy", "labels": ["spam"]}\n{"text": "hi", "labels": []}\n{"text": "", "label": "hate"}'),
    ],
)
def test_labels_come_as_columns_objects_or_names(saved, name, contents):
    labels = [example.labels for example in read_examples(saved(name, contents))]
    assert labels[:2] == [{"spam": 1, "hate": 0}, {"spam": 0, "hate": 0}]


@pytest.mark.parametrize("missing", ["", "NA", "NaN"])
def test_a_missing_value_is_unjudged(saved, missing):
    assert read_examples(saved("a.csv", f"text,spam,hate\nbuy,1,{missing}"))[0].labels == {"spam": 1}


@pytest.mark.parametrize(
    ("name", "contents", "message"),
    [
        ("a.csv", "text,spam\nhi,0\nbuy,7", "Line 3: The label for spam is “7”"),
        ("a.csv", "text,label\nhi,rude", "Line 2: “rude” is not a class"),
        ("a.csv", "words,spam\nhi,0", "header"),
        ("a.jsonl", '{"text": "hi"}\n{"text": ', "Line 2: This is not valid JSON"),
        ("a.jsonl", '{"text": 5}', 'Line 1: Each line needs a "text"'),
        ("a.jsonl", "", "no texts"),
        ("a.jsonl.gz", b"\x1f\x8b\x08", "cannot be read"),
    ],
)
def test_a_bad_file_gets_its_cause(saved, name, contents, message):
    with pytest.raises(FileError, match=message):
        read_examples(saved(name, contents))
