import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plaintext.marks import domains, hashtags, links, normal_domain


@pytest.mark.parametrize(
    "text",
    [
        "https://shop.example/a?b=c#d",
        "see shop.example.",
        "(shop.example)",
        "_shop.example_",
        "HTTP://SHOP.EXAMPLE",
        "Shop.Example",
        "http://shop.example.:8080/",
        "shop.example:8080",
        "https://good.example@shop.example",
        "https://good.example:x@y@shop.example/",
        "https://shop.example\\@good.example",
        "http://shop%2Eexample",
        "sh\u200bop.exa\u00admple",
        "ｓｈｏｐ．ｅｘａｍｐｌｅ",
        "https://shop。example",
        "今日はshop.exampleです",
        "https://shop.example。次です",
        "look.https://shop.example",
        "shop.example.Thanks",
        "wait...shop.example",
        "and/or/shop.example",
        "[here](https://shop.example)",
    ],
)
def test_a_link_is_found_however_it_is_written(text):
    assert domains(text) == {"shop.example"}


@pytest.mark.parametrize(
    "text",
    [
        "e.g. this",
        "fine.Thanks",
        "done.It works",
        "3.14",
        "v1.2.3",
        "a.m.",
        "photo.jpg",
        "sam.me@shop.example",
        "http://",
    ],
)
def test_no_link(text):
    assert links(text) == []


def test_international_names_are_punycode():
    assert domains("BÜCHER.example xn--bcher-kva.example") == {"xn--bcher-kva.example"}
    assert domains("пример.рф") == {normal_domain("ПРИМЕР.РФ.")} == {"xn--e1afmkfd.xn--p1ai"}
    assert normal_domain("not a name") == ""


@pytest.mark.parametrize(
    ("text", "shown", "url"),
    [
        ("at shop.example/a, ok", "shop.example/a", "https://shop.example/a"),
        ("(http://a.example/b_(c)).", "http://a.example/b_(c)", "http://a.example/b_(c)"),
        ("http://user@a.example/é'x", "http://user@a.example/é'x", "http://a.example/%C3%A9%27x"),
        ("have you seen a.example?", "a.example", "https://a.example"),
        ("http://192.0.2.1:81", "http://192.0.2.1:81", "http://192.0.2.1:81"),
    ],
)
def test_span_and_address(text, shown, url):
    [link] = links(text)
    assert (text[link.start : link.end], link.url) == (shown, url)


PARTS = [
    "http://",
    "javascript:",
    "a",
    "é",
    ".example",
    ".com",
    "@",
    "/",
    "\\",
    '"',
    "<",
    " ",
    "#",
    ":1",
    "%",
    "\u202e",
]


@given(st.lists(st.sampled_from(PARTS) | st.characters(), max_size=15).map("".join))
def test_links_are_safe_and_never_overlap(text):
    position = 0
    for link in links(text):
        assert position <= link.start < link.end <= len(text)
        assert re.fullmatch(r"https?://[a-z0-9_.:\[\]-]+(?:[/?#][\w/?#%&=+:@,;!$*()\[\]~.-]*)?", link.url, re.ASCII)
        position = link.end


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("#Spoiler, and #two_words!", {"spoiler", "two_words"}),
        ("#one#two", {"one", "two"}),
        ("今日は＃セール #हिंदी", {"セール", "हिंदी"}),
        ("#spo\u200biler", {"spoiler"}),
        ("https://shop.example/#sale shop.example/#sale", set()),
        ("we are #1 in C# and a#b &#x27;", set()),
    ],
)
def test_hashtags(text, tags):
    assert hashtags(text) == tags
