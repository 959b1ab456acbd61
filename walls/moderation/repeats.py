"""Repeated messages: copies of posts that moderators confirmed as harmful, and one text pasted on many walls."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

import regex
from django.db import connection
from django.utils import timezone

from classifier.classes import CLASSES
from plaintext.marks import domains
from rules.content import BELONGS_FROM
from walls.models import Revision
from walls.moderation.models import Flag, Paste, Specimen, SpecimenKey
from walls.moderation.signatures import BANDS, Signature, length, skeleton

SHORTEST = 20
"""Fewer letters than this are what anybody might write."""
LONG = 80
MANY_WALLS = 4
PASTE_WINDOW = timedelta(days=1)

GREETING = regex.compile(
    r"""\b(?:
      (?:happy|merry|blessed|joyful|wonderful|lovely|great|fantastic|amazing)\W+(?:\w+\W+){0,2}
      (?:birthday|b-?day|anniversary|christmas|xmas|new\ year|holidays|easter|diwali|hanukkah|eid|ramadan|thanksgiving
        |(?:mother|father|valentine)\W?s\ day)
    | birthday\ (?:wishes|greetings) | many\ happy\ returns | season\W?s\ greetings | congratulations\ on
    | (?:eid|ramadan)\ (?:mubarak|kareem) | feliz\ (?:cumple\w*|navidad|a[ñn]o|anivers[áa]rio|natal)
    | (?:joyeux|bon)\ (?:anniversaire|no[ëe]l) | bonne\ ann[ée]e | zum\ geburtstag | frohe\ weihnachten
    | buon\ (?:compleanno|natale|anno) | с\ (?:дн[её]м\ рождения|новым\ годом)
    )\b | 生日快[乐樂] | 新年快[乐樂] | 誕生日おめでとう | 생일\ ?축하 | عيد\ (?:ميلاد|مبارك) | जन्मदिन""",
    regex.VERBOSE | regex.IGNORECASE,
)
PHONE_NUMBER = regex.compile(r"\d(?:[ .-]?\d){6}")

# Most posts run the first of these, and building it with the ORM would cost more than running it.
SPECIMENS = f"""
    SELECT signature, flag_id, NULL FROM moderation_specimen
    WHERE id IN (SELECT specimen_id FROM moderation_specimenkey WHERE "key" IN ({", ".join(["%s"] * BANDS)}))
"""
AND_PASTES = """
    UNION ALL SELECT * FROM (
        SELECT signature, revision_key, wall_key FROM moderation_paste
        WHERE author_id = %s AND made_at > %s ORDER BY made_at DESC LIMIT 50
    ) AS recent
"""
NOTE_PASTE = """
    INSERT INTO moderation_paste (author_id, wall_key, revision_key, signature, made_at) VALUES (%s, %s, %s, %s, %s)
""".strip()


@dataclass(frozen=True)
class Repeats:
    is_copy: bool = False
    original: int | None = None
    """The flag of the post that it copies, unless that post's author has left."""
    pasted: frozenset[int] = frozenset()
    """The author's recent revisions that say the same, itself included, once they are on many walls."""


def look_for_repeats(revision: Revision, words: str) -> Repeats:
    """No query for a short post, one for most, and two for a long one on someone else's wall, which is remembered."""
    letters = skeleton(words)
    if length(letters) < SHORTEST:
        return Repeats()
    signature, author_id = Signature.of(letters), revision.post.author_id
    could_be_paste = (
        author_id != revision.wall_id
        and (length(letters) >= LONG or bool(revision.features.get("domains")))
        and not _is_plain_greeting(words, revision.memberships)
    )
    with connection.cursor() as cursor:
        if could_be_paste:
            now, stored = timezone.now(), connection.ops.adapt_datetimefield_value
            cursor.execute(SPECIMENS + AND_PASTES, [*signature.keys(), author_id, stored(now - PASTE_WINDOW)])
            rows = cursor.fetchall()
            cursor.execute(NOTE_PASTE, [author_id, revision.wall_id, revision.pk, signature.value, stored(now)])
        else:
            cursor.execute(SPECIMENS, signature.keys())
            rows = cursor.fetchall()
    rows = [row for row in rows if row[2] != revision.wall_id and signature.resembles(row[0])]
    originals = [flag_id for _, flag_id, wall in rows if wall is None]
    walls = {key: wall for _, key, wall in rows if wall is not None} | {revision.pk: revision.wall_id}
    return Repeats(
        is_copy=bool(originals),
        original=next(filter(None, originals), None),
        pasted=frozenset(walls if len(set(walls.values())) >= MANY_WALLS else ()),
    )


def remember_as_harmful(flag: Flag) -> None:
    """From now on, flag copies of this post. A greeting can be harassment from one person, but not from everybody."""
    letters = skeleton(flag.words)
    if length(letters) >= SHORTEST and not _is_plain_greeting(flag.words, flag.memberships):
        signature = Signature.of(letters)
        specimen = Specimen.objects.create(flag=flag, signature=signature.value)
        keys = signature.keys()
        SpecimenKey.objects.bulk_create(SpecimenKey(specimen=specimen, key=key) for key in keys)


def forget_as_harmful(flag: Flag) -> None:
    Specimen.objects.filter(flag=flag).delete()


def forget_old_pastes() -> None:
    Paste.objects.filter(made_at__lt=timezone.now() - PASTE_WINDOW).delete()


def _is_plain_greeting(words: str, memberships: Mapping[str, float]) -> bool:
    """Good wishes with nothing else riding on them."""
    return (
        bool(GREETING.search(words))
        and not (domains(words) or PHONE_NUMBER.search(words))
        and all(memberships.get(name, 0) < BELONGS_FROM for name in CLASSES)
    )
