from itertools import product
from string import ascii_lowercase

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from rules.words import matching
from rules.words.entries import Entry, MatchesEverything
from rules.words.finding import Budget
from rules.words.folding import fold
from rules.words.matching import Matcher

words = st.text(ascii_lowercase, min_size=3, max_size=10)
sentences = st.lists(st.text(ascii_lowercase, min_size=2, max_size=8), max_size=6).map(" ".join)
awkward = st.text(st.sampled_from("aAiIl1!*#$+'-. \n\u200b\u200d\u0301\u0e49аß納👩🇸ǀ") | st.characters(), max_size=20)


def found(entries, text, allowed=()):
    return {entries[number] for number in Matcher(entries, allowed).search(text).numbers}


def is_an_entry(word):
    return bool(fold(word).replace("*", "").strip())


@given(words, sentences, sentences)
def test_a_word_is_found_in_any_sentence(word, before, after):
    assert found([word], f"{before} {word} {after}")


@given(words, st.data())
def test_disguises_can_be_combined(word, data):
    leet = dict(zip("aeiost", "431057", strict=True))

    def disguised(letter):
        wide = chr(ord(letter) + 0xFEE0)
        return st.sampled_from(
            [letter, letter.upper(), wide, letter + "\u0323", letter + "\u200b", leet.get(letter, wide)]
        )

    assert found([word], "so " + word[0] + word[1].upper() + "".join(data.draw(disguised(each)) for each in word[2:]))


@given(words, st.sampled_from([" ", ".", "-", "_", " * "]))
def test_any_word_can_be_spelled_out(word, gap):
    assert found([word], f"well {gap.join(word)} then")


@given(words, st.data())
def test_any_letter_can_be_stretched(word, data):
    place = data.draw(st.integers(0, len(word) - 1))
    assert found([word], word[:place] + word[place] * data.draw(st.integers(2, 30)) + word[place:])


@given(words, st.sampled_from(ascii_lowercase))
def test_only_a_star_reaches_into_a_longer_word(word, extra):
    assume(extra not in word)
    entries = [word, f"{word}*", f"*{word}", f"*{word}*"]
    assert found(entries, word + extra) == {f"{word}*", f"*{word}*"}
    assert found(entries, extra + word) == {f"*{word}", f"*{word}*"}


@given(awkward.filter(is_an_entry))
def test_every_entry_matches_itself(word):
    assume("  " not in fold(word))  # An entry keeps one space of several.
    assert found([word], word)


@given(st.lists(awkward.filter(is_an_entry), max_size=5), awkward)
def test_entries_do_not_affect_each_other(entries, text):
    text = " ".join([text, *entries[:2]])
    assert found(entries, text) == {word for word in entries if found([word], text)}


@pytest.mark.parametrize(
    "word", ["", " ", "*", "**", "* *", "***", "\u200b", "*\u200d*", "\u0301", "＊", "🏽", "\u3164"]
)
def test_an_entry_that_would_match_everything_is_refused(word):
    with pytest.raises(MatchesEverything):
        Entry.parse(word)


@pytest.mark.parametrize(
    ("entry", "allowed", "passes", "caught"),
    [
        ("*rat*", "strategy", "a STRATEGY", "a strategy for rats"),
        ("*rat*", "strateg*", "strategies", "pirates"),
        ("toad", "toad in the hole", "we ate toad in the hole", "toad in the hole, you toad"),
        ("red car", "car", "a car", "a red car"),
        ("ano", "año", "feliz AÑO", "año ano"),
        ("ass", "as", "as if", "asss"),
        ("京都", "東京都", "東京都です", "京都です"),
    ],
)
def test_an_allowed_word_excuses_only_what_it_covers(entry, allowed, passes, caught):
    assert not found([entry], passes, [allowed])
    assert found([entry], caught, [allowed])


@pytest.fixture
def steps(monkeypatch):
    """`steps(entries, text)` counts the work of a search that is never given up."""
    spent = []
    monkeypatch.setattr(Budget, "spend", lambda budget, cost: spent.append(cost))

    def count(entries, text):
        spent.clear()
        Matcher(entries).search(text)
        return sum(spent)

    return count


@pytest.mark.parametrize("unit", ["a", "a ", "good ", "t ", "1", "!", "t*", "ab", "'s"])
def test_work_is_linear_in_a_repetitive_text(steps, unit):
    entries = ["a" * 100, "*" + "a" * 50 + "b*", "god", "toad", "ill", "*abb*", "a b a b c"]
    assert steps(entries, unit * 2000) <= 2.3 * steps(entries, unit * 1000)


@pytest.mark.parametrize("unit", ["!", "1!", "a", "good "])
def test_an_excited_post_is_searched_to_its_end(unit):
    assert Matcher(["ill", "lil", "god", "a" * 100 + "b"]).search((unit * 5000)[:5000]) == matching.Matches(frozenset())


def test_a_search_that_would_take_too_long_says_so():
    twins = ["x" + "".join(letters) for letters in product("il", repeat=10)]
    assert Matcher(twins).search("xi " * 1000) == matching.Matches(frozenset(), complete=False)
