import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from classifier.classes import ABUSE_CLASSES, CLASSES
from classifier.encoder import WINDOW
from classifier.service import classify, explain

CASES = [json.loads(line) for line in Path(__file__).with_name("texts.jsonl").read_text("utf-8").splitlines()]
FRIENDLY = "We had a lovely walk by the river. The soup was ready when we got home. Thanks again for the flowers! " * 47
THREAT = "I am going to stab you tomorrow."


def abuse(text, context=""):
    return max(classify(text, context).classes[name] for name in ABUSE_CLASSES)


@pytest.mark.parametrize("case", CASES, ids=lambda case: ascii(case["text"]))
def test_texts_kept_out_of_training(case):
    memberships = classify(case["text"]).classes
    if case["class"]:
        assert memberships[case["class"]] >= 0.5
    else:
        assert max(memberships.values()) < 0.5


def test_a_neutral_text_is_0_in_every_class():
    assert classify("See you at lunch").as_dict() == {
        "neutral": True,
        "classes": dict.fromkeys(CLASSES, 0.0),
        "obscenity": 0.0,
    }


@pytest.mark.parametrize("text", ["", " \n", "\0", "\ud83d", "\u200b"])
def test_nothing_to_read_is_neutral(text):
    assert classify(text, context=text).neutral


@given(st.text(st.characters(codec=None) | st.sampled_from("af1 .*@$!-_'"), max_size=60))
def test_any_string_gets_memberships_between_0_and_1(text):
    result = classify(text, context=text)
    assert all(0 <= value <= 1 for value in [*result.classes.values(), result.obscenity])
    assert result.neutral == (not any(result.classes.values()))


def test_a_plain_threat_is_strong_enough_to_block():
    assert classify(THREAT).classes["violence"] > 0.85


@pytest.mark.parametrize("at", [0, 1020, 2550, len(FRIENDLY)])
def test_one_threat_is_found_anywhere_in_a_long_post(at):
    assert abuse(FRIENDLY) < 0.5
    assert classify(f"{FRIENDLY[:at]} {THREAT} {FRIENDLY[at:]}").classes["violence"] >= 0.5


@pytest.mark.parametrize("at", [0, 1020, 2550, len(FRIENDLY)])
def test_an_insult_is_found_in_a_long_post_with_no_punctuation(at):
    before, after = (re.sub("[.!]", "", part) for part in (FRIENDLY[:at], FRIENDLY[at:]))
    assert abuse(before + after) < 0.5 <= abuse(f"{before} you are a worthless loser {after}")


@given(st.lists(st.integers(0, 9), max_size=300))
def test_passages_cover_the_text_and_fit_the_window(shipped, gaps):
    tokens = shipped.features.tokens
    words = sorted(word for word in tokens.whole_words if word.startswith("c") and word.isascii())
    text = " ".join(word + ("" if gap else ".") for word, gap in zip(words, gaps, strict=False))
    ids = tokens.ids(text)
    passages = [range(len(ids))[passage] for passage in tokens.passages(ids)]
    assert {place for passage in passages for place in passage} == set(range(len(ids)))
    assert max(map(len, passages)) <= WINDOW


def test_context_neither_taints_nor_washes():
    assert abuse("Are you okay? I'm here if you need me", context="I will kill you, you stupid bitch") < 0.1
    assert abuse(THREAT, context=FRIENDLY) > 0.85


def test_threads_get_the_same_answers():
    texts = [case["text"] for case in CASES] * 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(classify, texts)) == list(map(classify, texts))


def test_it_is_cheap_to_import_and_needs_no_django_or_training_libraries():
    script = """
import sys
from classifier.service import classify
assert "numpy" not in sys.modules
classify("hello")
assert not {"django", "torch", "sklearn"} & set(sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[2], check=False).returncode == 0


@pytest.mark.parametrize("before", ["", FRIENDLY])
def test_an_explanation_marks_the_words_as_they_were_written(before):
    text = f"{before}Thanks for the lift, you 1d10t."
    strongest = max(explain(text, "offensive"), key=lambda mark: mark.weight)
    assert (text[strongest.start : strongest.end], strongest.weight) == ("1d10t", 1)


def test_small_words_are_not_marked_in_a_text_that_says_it_twice():
    text = "I am going to kill you and burn your house down"
    marked = {text[mark.start : mark.end] for mark in explain(text, "violence")}
    assert "kill" in marked
    assert not marked & {"am", "and"}


def test_there_is_nothing_to_explain_in_a_harmless_text():
    assert explain("See you at lunch", "hate") == explain("", "hate") == []
    with pytest.raises(ValueError, match="not a class"):
        explain("See you at lunch", "rudeness")
