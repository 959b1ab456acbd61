"""Celery's transport when there is no Redis: one SQLite file, from which a message is deleted as it is delivered.

Kombu's own SQL transport keeps every message for ever, and takes the write lock each time that it polls.
"""

import json
import sqlite3
from functools import cached_property
from queue import Empty
from typing import Any

from kombu.transport import virtual

POLL_SECONDS = 0.1
SCHEMA = """
    CREATE TABLE IF NOT EXISTS messages (id INTEGER PRIMARY KEY, queue TEXT NOT NULL, body TEXT NOT NULL);
    CREATE INDEX IF NOT EXISTS messages_by_queue ON messages (queue, id);
"""


class Channel(virtual.Channel):
    @cached_property
    def database(self) -> sqlite3.Connection:
        path = self.connection.client.transport_options["path"]
        # Kombu's pools hand a channel from thread to thread, but to one at a time.
        database = sqlite3.connect(path, timeout=5, isolation_level=None, check_same_thread=False)
        database.executescript(SCHEMA)
        return database

    def _put(self, queue: str, message: dict[str, Any], **options: Any) -> None:
        self.database.execute("INSERT INTO messages (queue, body) VALUES (?, ?)", [queue, json.dumps(message)])

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        oldest = "SELECT id FROM messages WHERE queue = ? ORDER BY id LIMIT 1"
        if self.database.execute(oldest, [queue]).fetchall():
            take = f"DELETE FROM messages WHERE id = ({oldest}) RETURNING body"
            if taken := self.database.execute(take, [queue]).fetchall():
                return json.loads(taken[0][0])
        raise Empty

    def _size(self, queue: str) -> int:
        return int(self.database.execute("SELECT count(*) FROM messages WHERE queue = ?", [queue]).fetchall()[0][0])

    def _purge(self, queue: str) -> int:
        return self.database.execute("DELETE FROM messages WHERE queue = ?", [queue]).rowcount

    def close(self) -> None:
        super().close()
        if database := vars(self).pop("database", None):
            database.close()


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "sqlite"
    polling_interval = POLL_SECONDS
    connection_errors = (*virtual.Transport.connection_errors, sqlite3.OperationalError)  # type: ignore[assignment]

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:  # type: ignore[override]
        # A worker acknowledges only between two calls, and takes no new message until it has.
        super().drain_events(connection, timeout=min(timeout or POLL_SECONDS, POLL_SECONDS))
