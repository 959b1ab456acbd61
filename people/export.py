from typing import Any

from people.groups import groups_of
from people.models import Member
from people.profiles import own_profile


def export_data(member: Member) -> dict[str, Any]:
    """Others' trust in the member, their groups and whom they declined are their own secrets, and are left out."""
    return {
        "profile": own_profile(member) | {"email": member.email, "joined_at": member.date_joined.isoformat()},
        "relationships": [
            {"member": edge.target.username, "type": edge.type, "trust": edge.trust, "agreed": edge.agreed}
            for edge in member.edges_out.select_related("target").order_by("pk")
        ],
        "requests_sent": [
            {"member": request.recipient.username, "type": request.type, "sent_at": request.sent_at.isoformat()}
            for request in member.requests_sent.select_related("recipient").order_by("pk")
        ],
        "groups": {group.name: [listed.username for listed in group.members.all()] for group in groups_of(member)},
        "tokens": [{"name": token.name, "created_at": token.created_at.isoformat()} for token in member.tokens.all()],
    }
