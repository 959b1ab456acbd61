"""A word filter and an allowed word, as the API and the files write them."""

import unicodedata
from typing import Annotated

from django.utils.translation import gettext as _
from pydantic import AfterValidator, Field

from plumbing.schemas import UNSTORABLE, Spec
from rules.words.entries import Entry, MatchesEverything
from rules.words.models import LONGEST_CATEGORY, LONGEST_WORD, WordAction

MAX_MEMBERS = 200


def key_of(word: str) -> str:
    """Two words with one key are the same word."""
    return unicodedata.normalize("NFC", word).casefold()


def tidy_word(typed: str) -> str:
    """The word as it is kept. Raises ValueError if it cannot be a filter."""
    word = _tidy(typed, _("A word or phrase has at most %(most)d characters."), LONGEST_WORD)
    if not word:
        raise ValueError(_("The word is missing."))
    try:
        Entry.parse(word)
    except MatchesEverything:
        raise ValueError(_("That would match every post. Type a word, not only stars or spaces.")) from None
    return word


def tidy_category(typed: str) -> str:
    return _tidy(typed, _("A category has at most %(most)d characters."), LONGEST_CATEGORY)


def _tidy(typed: str, too_long: str, most: int) -> str:
    text = " ".join(typed.split())
    if len(text) > most:
        raise ValueError(too_long % {"most": most})
    if UNSTORABLE.search(text):
        raise ValueError(_("Text may not contain NUL characters or unpaired surrogates."))
    return text


def _tidy_names(names: list[str]) -> list[str]:
    return sorted({name.strip().removeprefix("@").lower() for name in names})


Word = Annotated[str, AfterValidator(tidy_word)]
Names = Annotated[list[str], Field(max_length=MAX_MEMBERS), AfterValidator(_tidy_names)]


class FilterSpec(Spec):
    word: Annotated[Word, Field(description="A whole word or phrase. `word*`, `*word` and `*word*` widen it.")]
    category: Annotated[str, AfterValidator(tidy_category)] = ""
    applies_to: Annotated[Names, Field(description="Names. Empty for everyone.")] = []
    action: WordAction = WordAction.BLOCK
