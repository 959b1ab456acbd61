"""Posting to a real site's owner: many at once, without pause, or with a worker held half-way."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from threading import Barrier, Event
from uuid import uuid4

import pytest
import requests

from tests.ocr.pictures import picture_of
from tests.system.site import eventually

WALL = "/walls/owner/posts"
MOST_POSTS = 600

needs_titles = pytest.mark.skipif(sys.platform != "linux", reason="processes have titles only on Linux")


def post_picture(site, words, *, text="Look at this", author="author", **options):
    files = {"image": ("picture.png", picture_of(words))}
    response = site.api(author).post(WALL, data={"text": text}, files=files, **options)
    assert response.status_code == 201, response.text
    return response.json()["id"]


def decided(site, post_id):
    """The post's status, once it is no longer being checked."""
    eventually(lambda: not site.rows(f"SELECT 1 FROM walls_post WHERE id = {post_id} AND status = 'checking'"))
    return site.api("owner").get(f"/posts/{post_id}").json()["status"]


def at_once(*calls):
    gate = Barrier(len(calls))

    def released(call):
        gate.wait(timeout=30)
        return call()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(released, calls))


@contextmanager
def steady_posting(site):
    """Three clients post throughout the block, each retrying a lost request under its Idempotency-Key.

    Afterwards every accepted post must be stored once, with one decision, and the right one.
    """
    done, accepted = Event(), {}

    def send(text, key):
        with suppress(requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
            response = site.api("other").post(WALL, {"text": text}, headers={"Idempotency-Key": key})
            assert response.status_code == 201, response.text
            return response.json()["id"]

    def keep_posting(text, status):
        for _ in range(MOST_POSTS):
            key = uuid4().hex
            accepted[key] = (eventually(lambda key=key: send(text, key)), status)
            if done.wait(0.2):
                return

    texts = {"Good morning, all": "published", "Parsnip soup today": "held", "A parsnip for you": "held"}
    with ThreadPoolExecutor(len(texts)) as pool:
        clients = [pool.submit(keep_posting, *each) for each in texts.items()]
        try:
            eventually(lambda: accepted)
            yield accepted
        finally:
            done.set()
        for client in clients:
            client.result()
    stored = site.rows(
        "SELECT idempotency_key, post.id, revision.status FROM walls_post post"
        " LEFT JOIN walls_revision revision ON revision.post_id = post.id"
    )
    assert sorted(row for row in stored if row[0] in accepted) == sorted((key, *was) for key, was in accepted.items())


def more_are_accepted(accepted, count=6):
    before = len(accepted)
    eventually(lambda: len(accepted) >= before + count)


@contextmanager
def worker_held_on(site, words, **options):
    """Post a picture, and hold the worker as it reads the file, by making that a pipe. Gives the post's id."""
    # A new fork bears its parent's title for a moment, and is listed after it.
    worker = eventually(lambda: site.processes("images@.*MainProcess"))[0]
    worker.suspend()
    try:
        post_id = post_picture(site, words, **options)
        [(name,)] = site.rows(f"SELECT file FROM pictures_picture WHERE post_id = {post_id}")
        path = site.home / "uploads" / name
        kept = path.rename(path.with_suffix(".kept"))
        os.mkfifo(path)
    finally:
        worker.resume()

    def opened_by_the_worker():
        with suppress(OSError):
            return os.open(path, os.O_WRONLY | os.O_NONBLOCK)

    pipe = eventually(opened_by_the_worker)
    os.set_blocking(pipe, True)
    data = kept.read_bytes()
    kept.replace(path)
    try:
        yield post_id
    finally:
        with suppress(BrokenPipeError), os.fdopen(pipe, "wb") as file:
            file.write(data)
