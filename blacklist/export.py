from typing import Any

from blacklist.models import Ban
from people.models import Member


def export_data(member: Member) -> dict[str, Any]:
    """Why another owner banned the member is that owner's secret, and is left out."""
    return {
        "reputation": member.reputation,
        "blacklist_rules": [rule.definition for rule in member.blacklist_rules.order_by("pk")],
        "bans_on_your_wall": [
            {"member": ban.member.username, **_times(ban), "why": ban.why_it_began, "why_ended": ban.why_it_ended}
            for ban in member.wall_bans.select_related("member").order_by("pk")
        ],
        "bans_of_you": [
            {"wall": ban.owner.username if ban.owner else None, **_times(ban)}
            for ban in member.bans.select_related("owner").order_by("pk")
        ],
        "conduct": [
            {"wall": wall, "at": made_at.isoformat(), "outcome": outcome}
            for wall, made_at, outcome in member.attempts.order_by("pk").values_list(
                "owner__username", "made_at", "outcome"
            )
        ],
    }


def _times(ban: Ban) -> dict[str, str | None]:
    return {"began_at": ban.began_at.isoformat(), "ends_at": ban.ends_at.isoformat() if ban.ends_at else None}
