"""Paging by id: a page costs the same however deep it is, and new rows never shift it."""

from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpRequest
from ninja import Field, Schema
from ninja.pagination import PaginationBase

Row = TypeVar("Row", bound=Model)
Listed = TypeVar("Listed", bound=Model, covariant=True)

PAST_EVERY_ID = 10**18


@dataclass(frozen=True)
class Page(Generic[Row]):
    items: list[Row]
    next: str | None


@dataclass(frozen=True)
class Window:
    """The `size` highest ids below `before`."""

    before: int
    size: int

    def over(self, rows: QuerySet[Row], key: str = "pk") -> QuerySet[Row]:
        return rows.filter(**{f"{key}__lt": self.before}).order_by(f"-{key}")[: self.size]

    def ids(self, rows: QuerySet[Any], key: str = "pk") -> list[int]:
        return list(self.over(rows, key).values_list(key, flat=True))


class Listing(Protocol[Listed]):
    """A list that is too long to search as a whole."""

    def __call__(self, window: Window, /) -> QuerySet[Listed]:
        """A few of its rows, among which are all those in the window."""


def newest_first(request: HttpRequest, rows: QuerySet[Row] | Listing[Row], *, size: int = 20) -> Page[Row]:
    """The page of `rows` that the request's `before` parameter asks for. See templates/_pager.html."""
    before = request.GET.get("before", "")
    is_an_id = before.isascii() and before.isdecimal() and len(before) < 19
    window = Window(before=int(before) if is_an_id else PAST_EVERY_ID, size=size + 1)
    found = list(window.over(rows if isinstance(rows, QuerySet) else rows(window)))
    if len(found) <= size:
        return Page(found, next=None)
    query = request.GET.copy()
    query["before"] = str(found[size - 1].pk)
    return Page(found[:size], next=request.build_absolute_uri(f"?{query.urlencode()}"))


class NewestFirst(PaginationBase):
    """What ninja's `@paginate` does on this site."""

    class Input(Schema):
        before: int | None = Field(None, ge=0, lt=PAST_EVERY_ID, description="Only items with a lower id.")
        limit: int = Field(50, ge=1, le=200)

    class Output(Schema):
        items: list[Any]
        next: str | None

    def paginate_queryset(self, queryset: QuerySet[Any], pagination: Input, request: HttpRequest, **params: Any) -> Any:
        return vars(newest_first(request, queryset, size=pagination.limit))
