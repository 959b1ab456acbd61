"""The answer to a request that failed on our side. It names the cause, and needs neither the database nor the disk."""

import errno
import re
import sys
from collections.abc import Iterator

from django.core.exceptions import SuspiciousOperation
from django.db import DatabaseError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

STORAGE_CLIENTS = ("botocore.", "boto3.")
NOT_A_DRAFT = re.compile("password|token|key|code|^next$")


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`, so it also answers for a failure in middleware, such as reading the session."""
    status, detail = _diagnosis(sys.exception())
    headers = {"Cache-Control": "no-store"} | ({"Retry-After": "30"} if status == 503 else {})
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": detail}, status=status, headers=headers)
    page = render_to_string("outage.html", {"detail": detail, "drafts": _drafts(request)})
    return HttpResponse(page, status=status, headers=headers)


def is_lost_database(error: BaseException) -> bool:
    """A damaged SQLite file raises the plain DatabaseError. Its other subclasses are faults in a query."""
    return isinstance(error, OperationalError | InterfaceError) or type(error) is DatabaseError


def _diagnosis(error: BaseException | None) -> tuple[int, str]:
    causes = list(_causes(error))
    if any(map(_is_full_disk, causes)):
        return 503, _("The site's disk is full, so nothing can be saved. Try again once an admin has made room.")
    if any(map(is_lost_database, causes)):
        return 503, _("The site cannot use its database at the moment. Try again shortly.")
    if any(type(cause).__module__.startswith(STORAGE_CLIENTS) for cause in causes):
        return 503, _("The site cannot reach its file storage at the moment. Try again shortly.")
    return 500, _("The site met a fault, which has been logged. Try again in a moment.")


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """A failed write often fails again as it is rolled back, so the first error may lie some way down."""
    while error:
        yield error
        error = error.__context__


def _is_full_disk(error: BaseException) -> bool:
    return (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        or getattr(error, "sqlite_errorname", None) == "SQLITE_FULL"
        or getattr(error, "sqlstate", None) == "53100"  # PostgreSQL's disk_full.
    )


def _drafts(request: HttpRequest) -> list[str]:
    """What was typed into the form, to be handed back."""
    try:
        fields = [(name, value) for name, values in request.POST.lists() for value in values]
    except (OSError, MultiPartParserError, SuspiciousOperation):
        return []
    # Choices and numbers are quickly made again. Words are not.
    return [
        value
        for name, value in fields
        if value.strip() and not NOT_A_DRAFT.search(name) and (name in ("text", "alt") or len(value.split()) > 1)
    ]
