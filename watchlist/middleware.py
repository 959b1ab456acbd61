import logging
from collections.abc import Callable

from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse

from people.models import Member
from plumbing.addresses import client_address
from watchlist.activity import note_search, note_view

logger = logging.getLogger(__name__)

SEARCHES = {"people:search", "api:search_members"}
# An API path answers to the name of its first route, whichever the method.
VIEWS = {"walls:wall", "api:get_member", "api:list_posts", "api:create_post"}


class ActivityMiddleware:
    """Counts searches and views for the watchlist, by the name of the route. Other requests cost nothing."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if request.method == "GET" and response.status_code == 200:
            try:
                _note(request)
            except DatabaseError:
                logger.warning("Could not note activity", exc_info=True)  # The page is still worth sending.
        return response


def _note(request: HttpRequest) -> None:
    route = request.resolver_match
    if not route or route.view_name not in SEARCHES | VIEWS or not isinstance(member := request.user, Member):
        return
    if route.view_name in VIEWS:
        own_wall = route.kwargs["name"].lower() == member.username
        note_view(member=member, address=client_address(request), own_wall=own_wall)
    elif request.GET.get("q"):
        note_search(member=member, address=client_address(request))
