import os
import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured

import filteredwall.settings
from tests.system.traffic import at_once

HTTPS = {"FILTEREDWALL_URL": "https://Wall.example/"}


@pytest.fixture
def read_settings(monkeypatch, tmp_path):
    def read(**variables):
        monkeypatch.setattr(os, "environ", {"FILTEREDWALL_HOME": str(tmp_path), **variables})
        return runpy.run_path(filteredwall.settings.__file__)

    return read


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("FILTEREDWALL_POSTS_PER_MINUTE", "0"),
        ("FILTEREDWALL_POSTS_PER_MINUTE", "thirty"),
        ("FILTEREDWALL_PROXIES", "-1"),
        ("FILTEREDWALL_DEBUG", "perhaps"),
        ("FILTEREDWALL_LOG_FORMAT", "xml"),
        ("FILTEREDWALL_URL", "wall.example"),
        ("FILTEREDWALL_URL", "https://example.org/wall"),
        ("FILTEREDWALL_HOME", __file__),
        ("DATABASE_URL", "mysql://wall:hunter2@localhost/wall"),
        ("DATABASE_URL", "postgres://wall:hunter2#@localhost/wall"),
        ("REDIS_URL", "localhost:6379"),
        ("EMAIL_URL", "smtps://wall:hunter2@localhost"),
    ],
)
def test_a_bad_value_is_named_without_its_password(read_settings, name, value):
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        read_settings(**{name: value})
    assert "hunter2" not in str(refusal.value)


def test_empty_variables_count_as_unset(read_settings):
    found = read_settings(DATABASE_URL="", REDIS_URL=" ", FILTEREDWALL_POSTS_PER_MINUTE="")
    assert found["DATABASES"]["default"]["ENGINE"].endswith("sqlite3")
    assert found["CELERY_BROKER_TRANSPORT"] == "filteredwall.broker:Transport"
    assert (found["POSTS_PER_MINUTE"], found["DEBUG"]) == (30, False)


def test_processes_that_start_together_agree_on_a_private_key(read_settings, tmp_path):
    assert len(set(at_once(*[lambda: read_settings()["SECRET_KEY"]] * 4))) == 1
    assert (tmp_path / "secret-key").stat().st_mode & 0o777 == 0o600


@pytest.fixture
def behind_a_proxy(read_settings, settings, db):
    for name, value in read_settings(**HTTPS).items():
        if name.startswith(("SECURE_", "CSRF_", "SESSION_", "ALLOWED_HOSTS")):
            setattr(settings, name, value)


@pytest.mark.usefixtures("behind_a_proxy")
def test_https_behind_a_proxy(client):
    page = client.get("/accounts/login/", headers={"Host": "wall.example", "X-Forwarded-Proto": "https"})
    assert page.cookies["csrftoken"]["secure"]
    assert "max-age=31536000" in page["Strict-Transport-Security"]
    assert client.get("/review", headers={"Host": "wall.example"}).url == "https://wall.example/review"
    assert client.get("/healthz", headers={"Host": "localhost"}).status_code == 200
    assert client.get("/", headers={"Host": "other.example", "X-Forwarded-Proto": "https"}).status_code == 400


def test_no_forwarded_header_is_believed_without_a_proxy(read_settings):
    found = read_settings()
    assert (found["SECURE_PROXY_SSL_HEADER"], found["TRUSTED_PROXIES"]) == (None, 0)


def test_every_periodic_task_exists(settings):
    from filteredwall.celery import app

    app.loader.import_default_modules()
    assert {entry["task"] for entry in settings.CELERY_BEAT_SCHEDULE.values()} <= set(app.tasks)
