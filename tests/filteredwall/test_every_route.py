import json
import re
from collections import defaultdict
from urllib.parse import urlsplit

import pytest
from django.contrib import admin
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve, reverse

from filteredwall.api import api as ninja_api
from people.models import Member
from tests.routes import ROLES, doors
from tests.world import SECRET, build_world


@pytest.fixture
def world(scripted, owner, friend, stranger, moderator):
    return build_world(owner)


def routes(resolver, prefix=""):
    for pattern in resolver.url_patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern, prefix + str(pattern.pattern))
        else:
            yield prefix + str(pattern.pattern)


def shape(route):
    return re.sub(r"<[^>]+>|\{[^}]+\}", "*", route).lstrip("/")


def is_let_in(response):
    sent_to_sign_in = response.status_code == 302 and "/login/" in response.url
    return response.status_code not in (401, 403, 404) and not sent_to_sign_in


def test_every_route_has_an_expectation(world):
    expected = {(method, shape(resolve(urlsplit(address).path).route)) for method, address, _, _ in doors(world)}
    operations = {
        (method.upper(), shape(path))
        for path, methods in ninja_api.get_openapi_schema()["paths"].items()
        for method in methods
    }
    # The steps of signing in are django-allauth's, and an admin's pages share the permissions of its list.
    pages = {shape(route) for route in routes(get_resolver()) if not route.startswith(("accounts/", "admin/"))}
    lists = {
        shape(reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist"))
        for model in admin.site._registry
    }
    assert operations - expected == set()
    assert (pages | lists) - {route for _, route in expected} == set()


@pytest.mark.parametrize("role", ROLES)
def test_every_route_as(api, signed_in, world, role):
    member = Member.objects.filter(username=role).first()
    browser, program = (signed_in(member), api(member).client) if member else (Client(), Client())
    faults = defaultdict(list)
    for method, address, body, roles in doors(world):
        with transaction.atomic():
            if address.startswith("/api/"):
                response = program.generic(method, address, body, content_type="application/json")
            else:
                response = browser.post(address, json.loads(body)) if method == "POST" else browser.get(address)
            content = response.getvalue().decode(errors="replace")
            transaction.set_rollback(True)
        is_page = "<html" in content and response.status_code == 200 and "/api/" not in address
        checks = {
            "wrong answer": is_let_in(response) == (role in roles) and response.status_code not in (405, 500),
            "leaks": role in ("author", "owner") or SECRET not in content,
            "no content security policy": "default-src 'self'" in response.headers.get("Content-Security-Policy", ""),
            "not one h1": not is_page or content.count("<h1") == 1,
            "loads from another host": not re.search(r"<(script|link|img)[^>]+(src|href)=\"(https?:)?//", content),
        }
        for fault in (fault for fault, passed in checks.items() if not passed):
            faults[fault].append(f"{method} {address} {response.status_code}")
    assert not faults


def test_no_page_takes_a_post_without_its_csrf_token(world, owner):
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    forms = [address for method, address, _, _ in doors(world) if method == "POST" and "/api/" not in address]
    assert {client.post(address).status_code for address in forms} == {403}


def test_a_session_does_not_open_the_api(signed_in, owner):
    assert signed_in(owner).get("/api/v1/me/wall").status_code == 401
