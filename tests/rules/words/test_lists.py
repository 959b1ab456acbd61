import io
import json

import pytest
from django.core.exceptions import ValidationError

from plumbing.imports import text_of
from rules.words import filters
from rules.words.formats import Format
from rules.words.lists import export_list, import_list
from rules.words.spec import FilterSpec


def mastodon(*keywords, **more):
    return json.dumps({"custom_filters": [{"title": "Pond", "keywords_attributes": keywords, **more}]})


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("toad\n\n red car \n", Format.LINES),
        ('# Pests, mostly\n"toad"\n"red car"', Format.LINES),
        ("\nWords to block, 2026:\r\ntoad\r\nred car", Format.LINES),
        ("My list\n=======\ntoad\nred car", Format.LINES),
        ("Watched words:,,\ntoad,frog,true\nred car,,", Format.DISCOURSE),
        ("toad, red car,", Format.COMMAS),
        ("```csv\ntoad,red car\n```\n", Format.COMMAS),
        ("toad;red car", Format.COMMAS),
        ("toad,,\nred car,,", Format.COMMAS),
        ("toad,frog\nred car", Format.DISCOURSE),
        ("toad,,true\nred car,bus,FALSE", Format.DISCOURSE),
        ("Words\ntoad\nred car", Format.TABLE),
        ("My list\n\nWORD;Category\ntoad;\nred car;", Format.TABLE),
        (mastodon({"keyword": "toad", "whole_word": True}, {"keyword": "red car"}), Format.MASTODON),
    ],
)
def test_each_format_is_recognised(owner, text, format):
    assert import_list(owner=owner, text=text, preview=False).format == format
    assert [spec.word for spec in filters.specs_of(owner)] == ["toad", "red car"]


@pytest.mark.parametrize("text", ["toad\nword\nnewt", "#toad\n[deleted]\nc++", "toad\nt|ad\n;)"])
def test_a_plain_list_loses_nothing(owner, text):
    format = Format.LINES if ";" in text else None
    assert [spec.word for spec in import_list(owner=owner, text=text, preview=True, format=format).new] == text.split()


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("My list\n\ntoad\nnewt", True),
        ("My list,,\ntoad,frog,true\nnewt,,false", True),
        ("My list\ntoad\nnewt", False),
    ],
)
def test_what_may_be_a_title_is_kept_with_a_warning(owner, text, warned):
    imported = import_list(owner=owner, text=text, preview=True)
    assert [spec.word.lower() for spec in imported.new] == ["my list", "toad", "newt"]
    assert imported.warning.startswith("Line 1, “My list”") == warned


def test_mastodons_title_action_and_partial_words_are_kept(owner):
    text = mastodon({"keyword": "toad", "whole_word": False}, action="warn")
    assert import_list(owner=owner, text=text, preview=True).new == [
        FilterSpec(word="*toad*", category="Pond", action="notify")
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("toad\n\n*\nnewt", "Line 3: That would match every post"),
        ("My list\n---\ntoad\n*", "Line 4: That would match every post"),
        ("toad\n" + "x" * 101, "Line 2: .* 100 characters"),
        ("toad\ngo away, newt", "Line 2: .* Choose the format"),
        ("toad,frog,true\nnewt,eft,maybe", "Line 2: Discourse"),
        ("toad,frog,true,x\nnewt,eft,false,y", "Line 1: Discourse"),
        ("toad,frog,true\n,eft,false", "Line 2: The word is missing"),
        ("word,action\ntoad,block\nnewt,burn", "Line 3: action"),
        ("word,applies_to\ntoad,\nnewt,nobody", "Line 3: .*nobody"),
        (mastodon({"keyword": "toad"}, {"keyword": 5}), "Filter 1, keyword 2"),
        ('{"custom_filters": [3]}', "Filter 1 has no"),
        ('{"custom_filters":\n[}', "Line 2: .* JSON"),
        ('{"format": "other"}', "custom_filters"),
        (" \n", "no words"),
    ],
)
def test_a_bad_list_names_the_line_and_adds_nothing(owner, text, message):
    with pytest.raises(ValidationError, match=message):
        import_list(owner=owner, text=text, preview=False)
    assert not owner.word_filters.exists()


def test_filters_that_exist_are_left_alone(owner):
    filters.add_filter(owner=owner, spec=FilterSpec(word="toad", action="notify"))
    assert import_list(owner=owner, text="TOAD\nnewt\nNewt", preview=False).skipped == 2
    assert [(spec.word, spec.action) for spec in filters.specs_of(owner)] == [("toad", "notify"), ("newt", "block")]


def test_a_wall_takes_ten_thousand_and_no_more(owner):
    import_list(owner=owner, text="\n".join(f"word{number}" for number in range(10_000)), preview=False)
    with pytest.raises(ValidationError, match="would make 10,001"):
        import_list(owner=owner, text="toad", preview=True)
    assert len(filters.specs_of(owner)) == 10_000


def test_an_export_imports_as_it_was(owner, friend, stranger):
    specs = [
        FilterSpec(word="=1+1", category='a "b", c'),
        FilterSpec(word="@toad", applies_to=["friend", "stranger"], action="notify"),
    ]
    filters.add_filters(owner=owner, specs=specs)
    text = text_of(io.BytesIO(export_list(owner=owner).encode()))
    assert import_list(owner=friend, text=text, preview=True).new == specs


def test_a_file_has_at_most_five_megabytes():
    with pytest.raises(ValidationError, match="5 MB"):
        text_of(io.BytesIO(b"a" * (5 * 2**20 + 1)))
