from django.http import HttpRequest
from django_htmx.middleware import HtmxDetails

from people.models import Member


class MemberRequest(HttpRequest):
    """A request from a member, signed in by session or by API token."""

    user: Member
    htmx: HtmxDetails
