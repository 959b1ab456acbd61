"""Schemathesis against our own API, in process: no input, NUL bytes and lone surrogates included, gives a 500."""

import json
import os
import re

import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from django.urls import resolve
from hypothesis import HealthCheck, Phase, given, settings
from ninja.openapi.schema import OpenAPISchema

from filteredwall.api import api as ninja_api
from people.tokens import issue_token
from tests.routes import doors
from tests.world import build_world

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "8"))
NASTY = ["\x00", "\ud800", "x" * 70_000, "", None, -1, 10**30, 1e308, [], {}, [[]], {"a": None}, True]


@pytest.fixture
def world(scripted, owner, settings):
    settings.POSTS_PER_MINUTE = 10**6
    built = build_world(owner)
    for signal in (request_started, request_finished):  # As Django's test client does, to keep the transaction.
        signal.disconnect(close_old_connections)
    yield built
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_generated_requests_never_give_a_server_error(world, owner):
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", WSGIHandler())
    headers = {"Authorization": f"Bearer {issue_token(member=owner, name='fuzzing')}"}
    for result in schema.get_all_operations():
        operation = result.ok()

        @given(operation.as_strategy())
        @settings(max_examples=EXAMPLES, suppress_health_check=list(HealthCheck), phases=[Phase.generate])
        def check(case):
            with transaction.atomic():
                response = case.call(headers=headers)
                transaction.set_rollback(True)
            assert response.status_code < 500, f"{case.as_curl_command()}: {response.text}"

        check()


def fields_of(spec, method, address):
    """The top-level keys of a route's JSON body."""
    route = re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", resolve(address).route)
    body = spec["paths"][f"/{route}"][method.lower()].get("requestBody", {})
    schema = body.get("content", {}).get("application/json", {}).get("schema", {})
    return spec["components"]["schemas"].get(schema.get("$ref", "").rpartition("/")[2], schema).get("properties", {})


def test_a_nasty_value_in_any_field_is_taken_or_refused_with_its_cause(api, world, owner):
    spec, client = ninja_api.get_openapi_schema(), api(owner).client
    for method, address, body, _ in doors(world):
        if method in ("GET", "DELETE") or not address.startswith("/api/"):
            continue
        changed = [json.loads(body) | {name: value} for name in fields_of(spec, method, address) for value in NASTY]
        for sent in (*NASTY, *changed):
            with transaction.atomic():
                response = client.generic(method, address, json.dumps(sent), content_type="application/json")
                transaction.set_rollback(True)
            assert response.status_code < 400 or (response.status_code < 500 and response.json()["detail"]), address


def test_no_two_schemas_share_a_name():
    """The OpenAPI document would silently describe one with the other."""
    seen, clashes = {}, set()

    class Watchful(OpenAPISchema):
        def add_schema_definitions(self, definitions):
            for name, definition in definitions.items():
                keys = set(definition.get("properties", definition.get("enum", ())))
                if seen.setdefault(name, keys) != keys:
                    clashes.add(name)
            super().add_schema_definitions(definitions)

    Watchful(api=ninja_api, path_prefix="/api/v1/")
    assert "PostOut" in seen
    assert clashes == set()
