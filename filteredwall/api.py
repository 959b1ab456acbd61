"""The root of /api/v1: sign-in by token, and one shape for every refusal."""

from typing import Any

import pydantic
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied, SuspiciousOperation, ValidationError
from django.http import Http404, HttpRequest
from django.http.multipartparser import MultiPartParserError
from ninja import NinjaAPI, errors
from ninja.parser import Parser
from ninja.security import HttpBearer

from people.models import Member
from people.tokens import member_for_token
from plumbing.middleware import refusal_response
from plumbing.refusals import Refusal
from plumbing.schemas import parse_json

ROUTERS = (
    "walls.api",
    "walls.pictures.api",
    "walls.moderation.api",
    "walls.tuning.api",
    "walls.transfer.api",
    "rules.api",
    "rules.words.api",
    "blacklist.api",
    "people.api",
    "people.validation.api",
    "filteredwall.account",
    "filteredwall.classify_api",
)


class Token(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Member | None:
        if member := member_for_token(token):
            request.user = member
        return member


class StorableJson(Parser):
    def parse_body(self, request: HttpRequest) -> Any:
        return parse_json(request.body)


api = NinjaAPI(title="Filtered Wall", version="1", urls_namespace="api", auth=Token(), parser=StorableJson())
for module in ROUTERS:
    api.add_router("", f"{module}.router")

for kind in (
    Refusal,
    Http404,
    PermissionDenied,
    SuspiciousOperation,
    MultiPartParserError,
    ValidationError,
    pydantic.ValidationError,
    errors.ValidationError,
    errors.HttpError,
):
    api.add_exception_handler(kind, refusal_response)  # type: ignore[arg-type]


def api_urls() -> tuple[list[Any], str, str]:
    """The API's routes. They ask for a token, so the middleware must not send them to the sign-in page."""
    patterns, app_name, namespace = api.urls
    for pattern in patterns:
        login_not_required(pattern.callback)  # type: ignore[type-var]
    return patterns, app_name, namespace
