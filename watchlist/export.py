from datetime import UTC, datetime
from typing import Any

from people.models import Member
from watchlist.activity import COUNTERS, SLOT


def export_data(member: Member) -> dict[str, Any]:
    """Possible duplicates name other members, and are left out."""
    epoch = datetime.fromtimestamp(0, UTC)
    return {
        "standing": member.standing,
        "posts_confirmed_as_harmful": [harm.confirmed_at.isoformat() for harm in member.harms.order_by("pk")],
        "activity": [
            {"at": (epoch + row.slot * SLOT).isoformat(), "address_hash": row.address}
            | {name: getattr(row, name) for name in COUNTERS}
            for row in member.activity.order_by("slot")
        ],
    }
