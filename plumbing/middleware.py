from collections.abc import Callable

from django.core.exceptions import RequestDataTooBig, ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from plumbing.refusals import Refusal, explain, status_of

LARGEST_REQUEST = 64 * 2**20  # Four images of 15 MB, and their text.


class RefusalMiddleware:
    """Turns a refusal that no view handled into a page that names the cause."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # PostgreSQL cannot even compare a NUL, so none may get as far as a query.
        if "%00" in request.get_full_path():
            return refusal_response(request, Refusal(_("The address contains a NUL character.")))
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > LARGEST_REQUEST:
            return refusal_response(request, RequestDataTooBig())
        response = self.get_response(request)
        if request.path.startswith("/api/") and response.status_code in (404, 405):
            return _with_detail(request, response)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return refusal_response(request, error) if isinstance(error, Refusal | ValidationError) else None


def _with_detail(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """A request that reached no route of the API is refused in JSON too."""
    if response["Content-Type"].startswith("application/json"):
        return response
    if response.status_code == 404:
        return refusal_response(request, Http404(_("There is no such route. Routes have no trailing slash.")))
    detail = _("This route takes only %(methods)s.") % {"methods": response["Allow"]}
    return JsonResponse({"detail": detail}, status=405, headers={"Allow": response["Allow"]})


def refusal_response(request: HttpRequest, error: Exception) -> HttpResponse:
    answer, status = {"detail": explain(error)}, status_of(error)
    response = (
        JsonResponse(answer, status=status)
        if request.path.startswith("/api/")
        else render(request, "refused.html", answer, status=status)
    )
    for name, value in getattr(error, "headers", {}).items():
        response[name] = value
    return response
