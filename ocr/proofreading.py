"""Joins the two engines' readings into one, and throws out what is only texture."""

from dataclasses import replace
from difflib import SequenceMatcher, get_close_matches

from ocr import tesseract
from ocr.deadline import Deadline
from ocr.dictionary import letters_in_words, unknown_words
from ocr.recognition import Line
from ocr.tesseract import Word

HOPELESS = 0.6
SURE_LINE = 0.95
SURE_LETTER = 0.95
SURE_WORD = 0.6
SIMILAR = 0.7
SAME_LINE = 0.9


class Proofreader:
    """Proofreads the lines of one picture, remembering those that come again in a later frame."""

    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._opinions: dict[str, list[list[Word]]] = {}
        self._clean: set[str] = set()

    def read(self, lines: list[Line]) -> list[Line]:
        lines = [self._as_seen_before(line) for line in lines if line.confidence >= HOPELESS]
        doubtful = {line.text: line.strip for line in lines if line.text not in self._opinions and _is_doubtful(line)}
        self._opinions.update(zip(doubtful, tesseract.read_strips([*doubtful.values()], self._deadline), strict=True))
        lines = [corrected(line, self._opinions.get(line.text, [])) for line in lines]
        lines = [line for line in lines if _is_text(line)]
        self._clean.update(line.text for line in lines if not unknown_words(line.text))
        return lines

    def _as_seen_before(self, line: Line) -> Line:
        """A shaky reading of a line that an earlier view showed clearly is that same line, not a new one."""
        if not _is_doubtful(line) or min(line.certainties) >= SURE_LETTER:
            return line
        for text in get_close_matches(line.text, self._clean, n=1, cutoff=SAME_LINE):
            return replace(line, text=text, certainties=(line.confidence,) * len(text.replace(" ", "")))
        return line


def corrected(line: Line, opinions: list[list[Word]]) -> Line:
    """Where RapidOCR has a non-word and Tesseract has similar real words, take Tesseract's.

    Letters that RapidOCR is sure of stay, since names and deliberate misspellings are non-words too.
    """
    for words in opinions:
        ours = line.text.split()
        matcher = SequenceMatcher(None, [*map(_bare, ours)], [_bare(word.text) for word in words], autojunk=False)
        certainties = list(line.certainties)
        for kind, start, end, their_start, their_end in reversed(matcher.get_opcodes()):
            letters = slice(len("".join(ours[:start])), len("".join(ours[:end])))
            theirs = words[their_start:their_end]
            if kind == "replace" and _is_better(theirs, ours[start:end], min(certainties[letters])):
                ours[start:end] = [word.text for word in theirs]
                certainties[letters] = [SURE_LETTER for word in theirs for _ in word.text]
        line = replace(line, text=" ".join(ours), certainties=tuple(certainties))
    return line


def _is_better(words: list[Word], tokens: list[str], certainty: float) -> bool:
    theirs, ours = " ".join(word.text for word in words), " ".join(tokens)
    if min(word.confidence for word in words) < SURE_WORD or unknown_words(theirs) or not unknown_words(ours):
        return False
    if _bare(theirs) == _bare(ours):
        return True
    return certainty < SURE_LETTER and SequenceMatcher(None, _bare(theirs), _bare(ours)).ratio() >= SIMILAR


def _bare(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def _is_doubtful(line: Line) -> bool:
    return any(len(word) > 2 for word in unknown_words(line.text))


def _is_text(line: Line) -> bool:
    """Leaves, windows and fur come out as a few characters that spell nothing."""
    letters = _bare(line.text)
    if letters_in_words(line.text) >= len(letters) / 2 > 0:
        return line.confidence >= 0.8
    if len(letters) >= 8:
        return line.confidence >= 0.85
    return len(letters) > 0 and line.confidence >= (SURE_LINE if len(letters) > 1 else 0.99)
