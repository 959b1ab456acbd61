"""Every change to an owner's word filters and allowed words."""

import uuid
from collections.abc import Iterable, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from people.access import members_named
from people.models import Member
from rules.words.models import MAX_ALLOWED, MAX_FILTERS, AllowedWord, WordAction, WordFilter, WordList
from rules.words.spec import FilterSpec, key_of, tidy_word

Identity = tuple[str, frozenset[str] | None]
"""A word's key and the names it applies to, or None for everyone. An owner has one filter of each."""


def filters_of(owner: Member, *, search: str = "", category: str | None = None) -> QuerySet[WordFilter]:
    filters = owner.word_filters.prefetch_related("members")
    if search.strip():
        filters = filters.filter(key__contains=key_of(search.strip()))
    return filters if category is None else filters.filter(category=category)


def specs_of(owner: Member) -> list[FilterSpec]:
    """Oldest first, without any whose chosen members have all left."""
    return [
        FilterSpec.model_construct(
            word=each.word, category=each.category, applies_to=each.applies_to, action=WordAction(each.action)
        )
        for each in filters_of(owner).order_by("pk").iterator(chunk_size=900)
        if each.everyone or each.applies_to
    ]


@transaction.atomic
def add_filter(*, owner: Member, spec: FilterSpec) -> WordFilter:
    """Adding a word again, for the same members, changes that filter's category and action."""
    _begin_edition(owner)
    for existing in filters_of(owner).filter(key=key_of(spec.word)):
        if _identity_of_filter(existing) == _identity(spec):
            existing.word, existing.category, existing.action = spec.word, spec.category, spec.action
            existing.save()
            return existing
    return _create(owner, [spec])[0]


@transaction.atomic
def add_filters(*, owner: Member, specs: Iterable[FilterSpec]) -> list[FilterSpec]:
    """Add all or none of those that the owner does not have yet, and return them."""
    _begin_edition(owner)
    new = new_among(specs, owner=owner)
    _create(owner, new)
    return new


def new_among(specs: Iterable[FilterSpec], *, owner: Member) -> list[FilterSpec]:
    """Those that the owner does not have yet, each once. Raises ValidationError if there is no room for them."""
    had = {(key, None) for key in owner.word_filters.filter(everyone=True).values_list("key", flat=True)}
    had_for_some = set(map(_identity_of_filter, filters_of(owner).filter(everyone=False).iterator(chunk_size=900)))
    new: dict[Identity, FilterSpec] = {}
    for spec in specs:
        if (identity := _identity(spec)) not in had and identity not in had_for_some:
            new.setdefault(identity, spec)
    _require_room(owner, len(new))
    return list(new.values())


@transaction.atomic
def delete_filter(*, owner: Member, id: int) -> None:
    _begin_edition(owner)
    if not owner.word_filters.filter(pk=id).delete()[0]:
        raise Http404(_("You have no such word filter."))


@transaction.atomic
def delete_category(*, owner: Member, category: str) -> int:
    """The way to take back an imported list. Returns how many filters went."""
    _begin_edition(owner)
    return owner.word_filters.filter(category=category).delete()[1].get(WordFilter._meta.label, 0)


@transaction.atomic
def allow_word(*, owner: Member, word: str) -> AllowedWord:
    _begin_edition(owner)
    word = _tidied(word)
    allowed = AllowedWord.objects.get_or_create(owner=owner, key=key_of(word), defaults={"word": word})[0]
    _limit_allowed_words(owner.allowed_words.count())
    return allowed


@transaction.atomic
def delete_allowed_word(*, owner: Member, id: int) -> None:
    _begin_edition(owner)
    if not owner.allowed_words.filter(pk=id).delete()[0]:
        raise Http404(_("You have no such allowed word."))


@transaction.atomic
def replace_filters(*, owner: Member, specs: Iterable[FilterSpec]) -> None:
    _begin_edition(owner)
    owner.word_filters.all().delete()
    add_filters(owner=owner, specs=specs)


@transaction.atomic
def replace_allowed_words(*, owner: Member, words: Iterable[str]) -> None:
    _begin_edition(owner)
    by_key = {key_of(word): word for word in map(_tidied, words)}
    _limit_allowed_words(len(by_key))
    owner.allowed_words.all().delete()
    AllowedWord.objects.bulk_create(AllowedWord(owner=owner, word=word, key=key) for key, word in by_key.items())


def _begin_edition(owner: Member) -> None:
    """Outdate every process's copy of the owner's words, and make other writers wait for this transaction."""
    WordList.objects.update_or_create(owner=owner, defaults={"edition": uuid.uuid4()})


def _create(owner: Member, specs: Sequence[FilterSpec]) -> list[WordFilter]:
    _require_room(owner, len(specs))
    ids = {member.username: member.pk for member in members_named(name for spec in specs for name in spec.applies_to)}
    filters = WordFilter.objects.bulk_create(
        WordFilter(
            owner=owner,
            word=spec.word,
            key=key_of(spec.word),
            category=spec.category,
            action=spec.action,
            everyone=not spec.applies_to,
        )
        for spec in specs
    )
    chosen = WordFilter.members.through
    chosen.objects.bulk_create(
        chosen(wordfilter_id=created.pk, member_id=ids[name])
        for created, spec in zip(filters, specs, strict=True)
        for name in spec.applies_to
    )
    return filters


def _identity(spec: FilterSpec) -> Identity:
    return key_of(spec.word), frozenset(spec.applies_to) or None


def _identity_of_filter(word_filter: WordFilter) -> Identity:
    return word_filter.key, None if word_filter.everyone else frozenset(word_filter.applies_to)


def _require_room(owner: Member, adding: int) -> None:
    if (total := owner.word_filters.count() + adding) > MAX_FILTERS:
        message = _("A wall has at most %(most)s word filters, and this would make %(total)s.")
        raise ValidationError(message % {"most": f"{MAX_FILTERS:,}", "total": f"{total:,}"})


def _limit_allowed_words(total: int) -> None:
    if total > MAX_ALLOWED:
        raise ValidationError(_("A wall has at most %(most)s allowed words.") % {"most": f"{MAX_ALLOWED:,}"})


def _tidied(word: str) -> str:
    try:
        return tidy_word(word)
    except ValueError as error:
        raise ValidationError(str(error)) from None
