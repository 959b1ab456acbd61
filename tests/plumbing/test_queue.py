from unittest.mock import Mock

import pytest
from kombu.exceptions import OperationalError

from plumbing import queue


@pytest.fixture
def task(db, monkeypatch):
    monkeypatch.setattr(queue, "_resting_until", 0.0)
    return Mock()


def test_a_task_is_queued_only_on_commit(task, workers):
    with workers():
        queue.enqueue(task, 7)
        task.apply_async.assert_not_called()
    task.apply_async.assert_called_once_with((7,), retry=False)


def test_a_broker_that_is_down_fails_nobody_and_is_left_alone_for_a_while(task, workers, monkeypatch):
    task.apply_async.side_effect = OperationalError("Connection refused")
    with workers():
        queue.enqueue(task, 1)
        queue.enqueue(task, 2)
    assert task.apply_async.call_count == 1
    monkeypatch.setattr(queue.time, "monotonic", lambda: queue._resting_until)
    with workers():
        queue.enqueue(task, 3)
    assert task.apply_async.call_count == 2
