"""Every test has the same cast: an owner, their friend, a stranger and a moderator."""

import gc
import re

import pytest
from django.contrib.auth.models import Group
from django.test import Client
from hypothesis import settings

from classifier import service
from classifier.classes import CLASSES, Classification
from tests.cast import Api, befriend, new_member

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The system tests, which are long, go first, so that a parallel run does not end with one core at work."""
    items.sort(key=lambda item: item.path.parent.name != "system")


def pytest_collection_finish():
    gc.freeze()  # Or every full collection walks all that was imported.


@pytest.fixture
def owner(db):
    return new_member("owner")


@pytest.fixture
def friend(owner):
    member = new_member("friend")
    befriend(owner, member)
    return member


@pytest.fixture
def stranger(db):
    return new_member("stranger")


@pytest.fixture
def moderator(db):
    member = new_member("moderator", is_staff=True)
    member.groups.add(Group.objects.get_or_create(name="Moderators")[0])
    return member


@pytest.fixture
def api(db):
    """`api(owner).post("/me/rules", {...})`"""
    return Api


@pytest.fixture
def signed_in(db):
    """`signed_in(owner).get(url)`"""

    def client_of(member):
        client = Client()
        client.force_login(member)
        return client

    return client_of


@pytest.fixture
def workers(django_capture_on_commit_callbacks):
    """`with workers(): ...` runs the tasks that the block queued, as it ends."""
    return lambda: django_capture_on_commit_callbacks(execute=True)


@pytest.fixture
def scripted(monkeypatch):
    """Stands in for the model where a test needs exact memberships: "sex=0.85" has that membership, all else none."""

    def classify(text, context=""):
        given = {name: float(value) for name, value in re.findall(r"(\w+)=([\d.]+)", text)}
        return Classification(not given, {name: given.get(name, 0.0) for name in CLASSES}, 0.0)

    monkeypatch.setattr(service, "classify", classify)
    monkeypatch.setattr(service, "model_version", lambda: "scripted")


@pytest.fixture
def admin(db):
    return new_member("admin", is_staff=True, is_superuser=True)
