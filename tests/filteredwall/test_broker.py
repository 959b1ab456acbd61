import sqlite3
from contextlib import closing
from queue import Empty

import pytest
from kombu import Connection

from tests.system.traffic import at_once


@pytest.fixture
def connect(tmp_path):
    options = {"path": str(tmp_path / "queue.sqlite3")}
    return lambda: Connection("localhost", transport="filteredwall.broker:Transport", transport_options=options)


def send(connect, queue, bodies):
    with connect() as broker, broker.SimpleQueue(queue) as sender:
        for body in bodies:
            sender.put(body)


def drain(connect, queue):
    bodies = []
    with connect() as broker, broker.SimpleQueue(queue, no_ack=True) as receiver:
        while True:
            try:
                bodies.append(receiver.get_nowait().payload)
            except Empty:
                return bodies


def test_each_queue_delivers_its_own_messages_in_order_and_keeps_none(connect, tmp_path):
    send(connect, "images", [1, 2, 3])
    send(connect, "default", [4])
    assert (drain(connect, "images"), drain(connect, "default")) == ([1, 2, 3], [4])
    with closing(sqlite3.connect(tmp_path / "queue.sqlite3")) as database:
        assert database.execute("SELECT count(*) FROM messages").fetchall() == [(0,)]


def test_workers_that_compete_get_each_message_once(connect):
    send(connect, "images", range(40))
    shares = at_once(*[lambda: drain(connect, "images")] * 3)
    assert sorted(body for share in shares for body in share) == list(range(40))
