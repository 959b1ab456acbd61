from django.http import HttpResponse
from django.shortcuts import render

from people.attributes import visible_attributes
from people.requests import MemberRequest
from people.search import MAX_QUERY, people_you_may_know, search_members

SHOWN = 50


def index(request: MemberRequest) -> HttpResponse:
    viewer, query = request.user, request.GET.get("q", "").strip()[:MAX_QUERY]
    if query:
        found = [(member, 0) for member in search_members(viewer=viewer, query=query)[:SHOWN]]
    else:
        found = people_you_may_know(viewer=viewer)
    own_edges = viewer.edges_out.filter(target__in=[member for member, _count in found])
    agreed = dict(own_edges.order_by("agreed").values_list("target", "agreed"))
    rows = [
        {
            "member": member,
            "in_common": in_common,
            "agreed": agreed.get(member.pk),
            "attributes": visible_attributes(member=member, viewer=viewer, friends=agreed.get(member.pk, False)),
        }
        for member, in_common in found
    ]
    return render(request, "people/search.html", {"query": query, "rows": rows, "cut_short": len(rows) == SHOWN})
