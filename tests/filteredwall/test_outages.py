import errno
from contextlib import contextmanager

import pytest
from botocore.exceptions import EndpointConnectionError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection

from tests.ocr.pictures import picture_of

DRAFT = "My <b>careful</b> words"


@contextmanager
def no_database():
    def refuse(*_):
        raise OperationalError("server closed the connection at db.internal")

    with connection.execute_wrapper(refuse):
        yield


def unraising(client):
    client.raise_request_exception = False
    return client


def test_a_lost_database_hands_the_draft_back_as_text(signed_in, owner):
    client = unraising(signed_in(owner))
    with no_database():
        page = client.post("/@owner/posts", {"text": DRAFT})
    assert (page.status_code, page["Retry-After"]) == (503, "30")
    assert "cannot use its database" in page.text
    assert "My &lt;b&gt;careful&lt;/b&gt; words" in page.text
    assert "db.internal" not in page.text


def test_a_password_is_never_handed_back(client, db):
    with no_database():
        page = unraising(client).post("/accounts/login/", {"login": "owner", "password": "my secret words"})
    assert page.status_code == 503
    assert "my secret words" not in page.text


def test_the_api_and_the_health_check_answer_in_json(api, owner):
    caller = api(owner)
    unraising(caller.client)
    with no_database():
        answers = [caller.post("/walls/owner/posts", {"text": DRAFT}), caller.client.get("/healthz")]
    assert [answer.status_code for answer in answers] == [503, 503]
    assert all("database" in answer.json()["detail"] for answer in answers)


@pytest.mark.parametrize(
    ("fault", "status", "cause"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), 503, "disk is full"),
        (EndpointConnectionError(endpoint_url="http://127.0.0.1"), 503, "file storage"),
        (ZeroDivisionError(), 500, "has been logged"),
    ],
)
def test_a_failed_upload_names_its_cause_and_stores_nothing(api, owner, monkeypatch, fault, status, cause):
    def fail(*_):
        raise fault

    monkeypatch.setattr("django.core.files.storage.FileSystemStorage._save", fail)
    caller = api(owner)
    unraising(caller.client)
    answer = caller.upload("/walls/owner/posts", {"image": SimpleUploadedFile("a.png", picture_of("Hello"))})
    assert answer.status_code == status
    assert cause in answer.json()["detail"]
    assert not owner.posts.exists()
