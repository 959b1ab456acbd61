"""What an owner's word filters say about a post."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from threading import Lock

from django.db import connection

from people.models import Member
from rules.verdicts import Verdict, strictest
from rules.words.matching import Matcher
from rules.words.models import AllowedWord, WordAction, WordFilter

_VERDICTS: dict[str, Verdict] = {WordAction.BLOCK: Verdict.BLOCKED, WordAction.NOTIFY: Verdict.HELD}
_MAX_CHARACTERS_KEPT = 2_000_000


@dataclass(frozen=True, slots=True)
class Hit:
    word: str
    category: str
    action: str


@dataclass(frozen=True, slots=True)
class WordCheck:
    verdict: Verdict
    hits: tuple[Hit, ...]
    complete: bool = True
    """False if a text was too much work to search. The verdict is then at least held."""


def check_words(texts: Sequence[str], *, author: Member, owner: Member) -> WordCheck:
    """Each text is searched by itself. Hits that block come first. An owner's own posts are not checked."""
    if author.pk == owner.pk or not (words := _current_words(owner.pk)):
        return WordCheck(Verdict.PUBLISHED, ())
    return words.check(texts, author.pk)


def try_words(text: str, *, owner: Member) -> WordCheck:
    """What the filters would say if each of them applied to the author."""
    words = _current_words(owner.pk)
    return words.check([text], None) if words else WordCheck(Verdict.PUBLISHED, ())


class _Words:
    """One edition of an owner's words, ready for searching."""

    def __init__(self, owner_id: int, edition: object) -> None:
        filters = WordFilter.objects.filter(owner_id=owner_id)
        rows = list(filters.order_by("action", "pk").values_list("word", "category", "action", "everyone", "pk"))
        allowed = list(AllowedWord.objects.filter(owner_id=owner_id).values_list("word", flat=True))
        chosen = defaultdict(set)
        for filter_id, member_id in filters.filter(everyone=False).values_list("pk", "members"):
            chosen[filter_id].add(member_id)
        self.edition = edition
        self.hits = [Hit(word, category, action) for word, category, action, *_ in rows]
        self.scopes = [None if everyone else chosen[pk] for *_, everyone, pk in rows]
        self.matcher = Matcher((hit.word for hit in self.hits), allowed)
        self.size = 100 + sum(len(hit.word) for hit in self.hits) + sum(map(len, allowed))

    def check(self, texts: Sequence[str], author_id: int | None) -> WordCheck:
        searches = [self.matcher.search(text) for text in texts if text]
        numbers = sorted({number for search in searches for number in search.numbers})
        hits = tuple(dict.fromkeys(self.hits[number] for number in numbers if self._applies(number, author_id)))
        complete = all(search.complete for search in searches)
        at_least = Verdict.PUBLISHED if complete else Verdict.HELD
        return WordCheck(strictest(at_least, *(_VERDICTS[hit.action] for hit in hits)), hits, complete)

    def _applies(self, number: int, author_id: int | None) -> bool:
        scope = self.scopes[number]
        return scope is None or author_id is None or author_id in scope


_kept: dict[int, _Words] = {}
_keeping = Lock()


def _current_words(owner_id: int) -> _Words | None:
    # Every post asks this, and building the query through the ORM would cost more than the search.
    with connection.cursor() as cursor:
        cursor.execute("SELECT edition FROM words_wordlist WHERE owner_id = %s", [owner_id])
        row = cursor.fetchone()
    if row is None:
        return None
    words = _kept.get(owner_id)
    if words is None or words.edition != row[0]:
        words = _Words(owner_id, row[0])
        _keep(owner_id, words)
    return words


def _keep(owner_id: int, words: _Words) -> None:
    with _keeping:
        _kept.pop(owner_id, None)
        size = words.size + sum(other.size for other in _kept.values())
        while _kept and size > _MAX_CHARACTERS_KEPT:
            size -= _kept.pop(next(iter(_kept))).size
        _kept[owner_id] = words
