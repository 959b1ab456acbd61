from typing import Any

from people.models import Member
from walls.moderation.models import Appeal, Outcome, Source


def export_data(member: Member) -> dict[str, Any]:
    """Who reported the member's posts, and whether moderators are looking at one, is left out."""
    grounds = list(member.grounds.select_related("flag"))
    return {
        "reports": [
            {"post": each.flag.post_id, "concern": each.concern, "note": each.note, "at": each.created_at.isoformat()}
            for each in grounds
            if each.source == Source.REPORT
        ],
        "appeals_to_moderators": [
            {"post": each.flag.post_id, "note": each.note, "at": each.created_at.isoformat()}
            for each in grounds
            if each.source == Source.APPEAL
        ],
        "appeals_to_owners": [
            {"post": each.revision.post_id, "note": each.note, "at": each.created_at.isoformat()}
            for each in Appeal.objects.filter(revision__post__author=member).select_related("revision").order_by("pk")
        ],
        "posts_removed_by_moderators": [
            {"post": flag.post_id, "text": flag.text} for flag in member.flags.filter(outcome=Outcome.REMOVED)
        ],
    }
