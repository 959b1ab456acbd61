from itertools import product

from django.db import transaction

from rules.verdicts import Verdict
from rules.words import checking, filters
from rules.words.checking import Hit, WordCheck, check_words
from rules.words.spec import FilterSpec


def add(owner, word, **parts):
    return filters.add_filter(owner=owner, spec=FilterSpec(word=word, **parts))


def verdict(text, author, owner):
    return check_words([text], author=author, owner=owner).verdict


def test_the_strictest_filter_decides_and_comes_first(owner, friend):
    add(owner, "newt", action="notify")
    add(owner, "toad", category="pond")
    assert verdict("a frog", friend, owner) == Verdict.PUBLISHED
    assert verdict("a newt", friend, owner) == Verdict.HELD
    assert check_words(["a newt", "a toad"], author=friend, owner=owner) == WordCheck(
        Verdict.BLOCKED, (Hit("toad", "pond", "block"), Hit("newt", "", "notify"))
    )


def test_a_phrase_does_not_span_two_texts(owner, friend):
    add(owner, "red car")
    assert not check_words(["red", "car"], author=friend, owner=owner).hits


def test_filters_are_for_others_on_the_owners_wall(owner, friend, stranger):
    add(owner, "toad")
    assert verdict("toad", owner, owner) == verdict("toad", stranger, friend) == Verdict.PUBLISHED


def test_a_filter_for_one_member_never_spreads(owner, friend, stranger):
    add(owner, "toad", applies_to=["@Stranger"])
    assert verdict("toad", stranger, owner) == Verdict.BLOCKED
    assert verdict("toad", friend, owner) == Verdict.PUBLISHED
    stranger.delete()
    add(owner, "newt")
    assert verdict("toad", friend, owner) == Verdict.PUBLISHED


def test_every_change_counts_at_once(owner, friend):
    add(owner, "*rat*", category="pests")
    assert verdict("strategy", friend, owner) == Verdict.BLOCKED
    allowed = filters.allow_word(owner=owner, word="strategy")
    assert verdict("strategy", friend, owner) == Verdict.PUBLISHED
    filters.delete_allowed_word(owner=owner, id=allowed.pk)
    assert verdict("strategy", friend, owner) == Verdict.BLOCKED
    add(owner, "*RAT*", category="pests", action="notify")
    assert verdict("strategy", friend, owner) == Verdict.HELD
    filters.delete_category(owner=owner, category="pests")
    assert verdict("strategy", friend, owner) == Verdict.PUBLISHED


def test_a_change_that_was_rolled_back_is_forgotten(owner, friend):
    with transaction.atomic():
        add(owner, "toad")
        assert verdict("toad", friend, owner) == Verdict.BLOCKED
        transaction.set_rollback(True)
    add(owner, "newt")
    assert verdict("toad", friend, owner) == Verdict.PUBLISHED


def test_one_query_when_warm(owner, friend, django_assert_num_queries):
    add(owner, "toad")
    verdict("hello", friend, owner)
    with django_assert_num_queries(1):
        verdict("toad", friend, owner)


def test_old_lists_make_way_in_memory(owner, friend, monkeypatch):
    monkeypatch.setattr(checking, "_MAX_CHARACTERS_KEPT", 1)
    for member, other in ((owner, friend), (friend, owner)):
        add(member, "toad")
        assert verdict("toad", other, member) == Verdict.BLOCKED
    assert list(checking._kept) == [friend.pk]


def test_a_search_that_is_given_up_holds_the_post(owner, friend):
    twins = [FilterSpec(word="x" + "".join(letters)) for letters in product("il", repeat=9)]
    filters.add_filters(owner=owner, specs=twins)
    assert check_words(["xi " * 1000], author=friend, owner=owner) == WordCheck(Verdict.HELD, (), complete=False)
