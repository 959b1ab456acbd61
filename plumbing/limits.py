"""Rate limits. They are counted in the database, so they hold across processes and without Redis."""

import math
import time
from datetime import timedelta

from django.db import connection
from django.utils.translation import gettext as _

from plumbing.durations import in_words
from plumbing.models import Allowance
from plumbing.refusals import TooMany

# One statement, so that simultaneous requests cannot both take the last place.
SPEND = """
    INSERT INTO plumbing_allowance AS old ("key", spent, resets_at) VALUES (%(key)s, 1, %(resets_at)s)
    ON CONFLICT ("key") DO UPDATE SET
        spent = CASE WHEN old.resets_at <= %(now)s THEN 1 ELSE old.spent + 1 END,
        resets_at = CASE WHEN old.resets_at <= %(now)s THEN %(resets_at)s ELSE old.resets_at END
    RETURNING spent, resets_at
"""


def spend(action: str, *, by: int | str, limit: int, per: timedelta = timedelta(minutes=1)) -> None:
    """Count one `action`, and raise TooMany past the limit. Call it outside a transaction that may roll back."""
    now = time.time()
    with connection.cursor() as cursor:
        cursor.execute(SPEND, {"key": f"{action}:{by}", "now": now, "resets_at": now + per.total_seconds()})
        spent, resets_at = cursor.fetchone()
    if spent > limit:
        wait = math.ceil(resets_at - now)
        message = _("Too many tries: the limit is %(limit)d in %(period)s. Try again in %(wait)s.")
        raise TooMany(
            message % {"limit": limit, "period": in_words(per), "wait": in_words(timedelta(seconds=wait))},
            retry_after=wait,
        )


def forget_expired() -> None:
    Allowance.objects.filter(resets_at__lte=time.time()).delete()
