from django.db import connection

from people.models import Member

LOCK = "SELECT 1 FROM people_member WHERE id = ANY(%s) ORDER BY id FOR NO KEY UPDATE"


def lock_members(*members: Member) -> None:
    """Until this transaction ends, others wait to change these members' bans, rules, relationships or standing."""
    if connection.features.has_select_for_update:  # On SQLite, a transaction has the whole database to itself.
        with connection.cursor() as cursor:
            cursor.execute(LOCK, [[member.pk for member in members]])
