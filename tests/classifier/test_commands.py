import io
import json
import sys
from itertools import product

import pytest
from django.core.management import CommandError, call_command

from classifier import service, versions


def run(*arguments):
    output = io.StringIO()
    call_command(*map(str, arguments), stdout=output)
    return output.getvalue()


@pytest.fixture
def local_slang(tmp_path):
    """A community with an insult of its own."""
    frames = ("you are a {}", "what a {} she is", "{} of the week", "he is such a {}", "hello {}", "typical {}")
    words = {"zorblat": 1, "gardener": 0, "friend": 0, "singer": 0}
    endings = ("", " today", " again", " honestly", " mate", " as ever", " I think", " now")
    rows = [f"{frame.format(word)}{end},{words[word]}" for frame, word, end in product(frames, words, endings)]
    (tmp_path / "slang.csv").write_text("\n".join(["text,offensive", *rows]))
    return tmp_path / "slang.csv"


def test_classify_answers_each_line_in_order(monkeypatch):
    lines = b'{"text": "you idiot"}\n{"text": "hello", "context": "chess club"}\n'
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(lines)))
    expected = [service.classify("you idiot").as_dict(), service.classify("hello", "chess club").as_dict()]
    assert list(map(json.loads, run("classify").splitlines())) == expected


def test_classify_names_the_file_and_line_at_fault(tmp_path):
    (tmp_path / "posts.jsonl").write_text('{"text": "hi"}\nhello')
    with pytest.raises(CommandError, match=r"posts\.jsonl: Line 2"):
        run("classify", tmp_path / "posts.jsonl")
    with pytest.raises(CommandError, match="cannot be read"):
        run("classify", tmp_path / "absent.txt")


def test_a_site_trains_its_own_model_without_pytorch_and_can_go_back(local_slang, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    insult = "Tom is a total zorblat"
    assert "is live" in run("train_classifier", local_slang, "--promote")
    assert service.classify(insult).classes["offensive"] >= 0.5
    assert service.classify("Tom is a keen gardener").classes["offensive"] < 0.5
    assert service.classify("I will break your legs").classes["violence"] >= 0.5
    assert "live shipped" in run("classifier_versions", "--roll-back")


def test_training_is_seeded(local_slang):
    assert run("train_classifier", local_slang, "--no-written") == run("train_classifier", local_slang, "--no-written")
    assert versions.live_name() == versions.SHIPPED


def test_training_says_what_it_lacks(local_slang, tmp_path):
    with pytest.raises(CommandError, match=r"lacks config\.json"):
        run("train_classifier", local_slang, "--base", tmp_path)
    (tmp_path / "bare.csv").write_text("text,mood\nhello,fine")
    with pytest.raises(CommandError, match="No text has a label"):
        run("train_classifier", tmp_path / "bare.csv")


def test_the_evaluation_has_every_table(local_slang):
    report = json.loads(run("evaluate_classifier", local_slang, "--json"))
    assert report["Classes, at a membership of 0.5"]["offensive"]["positives"] == 48
    assert set(report["Level 1"]["a cut of 0.5"]) == {"accuracy", "kappa", "recall"}
    assert list(report["Other learners"]) == ["RBFN", "naive Bayes", "SVM", "decision tree", "k-NN"]
    assert list(report["Learning curve"]) == ["40%", "50%", "70%", "100%"]
    assert report["Ablation"]["context alone"]["offensive"] == 0.5 < report["Ablation"]["all features"]["offensive"]
    assert "| offensive | 192 | 48 |" in run("evaluate_classifier", local_slang, "--quick")
