"""Every test has the same cast: an owner, their friend, a stranger and a moderator."""

import pytest
from django.contrib.auth.models import Group
from django.test import Client
from hypothesis import settings

from tests.cast import Api, befriend, new_member

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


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
