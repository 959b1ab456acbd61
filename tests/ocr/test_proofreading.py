import pytest

from ocr.proofreading import corrected
from ocr.recognition import Line
from ocr.tesseract import Word


@pytest.mark.parametrize(
    ("ours", "certainty", "theirs", "confidence", "joined"),
    [
        ("it hecomes clear", 0.7, "it becomes clear", 0.9, "it becomes clear"),
        ("an honestman here", 1.0, "an honest man here", 0.9, "an honest man here"),
        ("it hecomes clear", 0.7, "it becomes clear", 0.3, "it hecomes clear"),
        ("you looser fuk", 1.0, "you looser fun", 0.9, "you looser fuk"),
        ("a real word", 0.7, "a real world", 0.9, "a real word"),
        ("the zorblat came", 0.7, "the window came", 0.9, "the zorblat came"),
    ],
)
def test_tesseract_mends_only_what_is_in_doubt(ours, certainty, theirs, confidence, joined):
    line = Line(ours, (certainty,) * len(ours.replace(" ", "")), box=None, turns=0, strip=None)
    assert corrected(line, [[Word(word, confidence) for word in theirs.split()]]).text == joined
