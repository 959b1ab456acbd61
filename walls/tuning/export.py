from typing import Any

from people.models import Member


def export_data(member: Member) -> dict[str, Any]:
    return {
        "rules_applied_to_existing_posts": [
            {"started_at": run.started_at.isoformat(), "state": run.state, "held": run.held, "blocked": run.blocked}
            for run in member.runs.order_by("pk")
        ],
        "dismissed_suggestions": list(member.dismissals.order_by("pk").values_list("subject", flat=True)),
    }
