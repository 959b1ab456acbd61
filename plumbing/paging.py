"""Paging by id: a page costs the same however deep it is, and new rows never shift it."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpRequest
from ninja import Field, Schema
from ninja.pagination import PaginationBase

Row = TypeVar("Row", bound=Model)


@dataclass(frozen=True)
class Page(Generic[Row]):
    items: list[Row]
    next: str | None


def newest_first(request: HttpRequest, rows: QuerySet[Row], *, size: int = 20) -> Page[Row]:
    """The page of `rows` that the request's `before` parameter asks for. See templates/_pager.html."""
    before = request.GET.get("before", "")
    if before.isascii() and before.isdecimal() and len(before) < 19:
        rows = rows.filter(pk__lt=int(before))
    found = list(rows.order_by("-pk")[: size + 1])
    if len(found) <= size:
        return Page(found, next=None)
    query = request.GET.copy()
    query["before"] = str(found[size - 1].pk)
    return Page(found[:size], next=request.build_absolute_uri(f"?{query.urlencode()}"))


class NewestFirst(PaginationBase):
    """What ninja's `@paginate` does on this site."""

    class Input(Schema):
        before: int | None = Field(None, ge=0, lt=10**18, description="Only items with a lower id.")
        limit: int = Field(50, ge=1, le=200)

    class Output(Schema):
        items: list[Any]
        next: str | None

    def paginate_queryset(self, queryset: QuerySet[Any], pagination: Input, request: HttpRequest, **params: Any) -> Any:
        return vars(newest_first(request, queryset, size=pagination.limit))
