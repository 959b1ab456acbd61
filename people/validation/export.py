from dataclasses import asdict
from typing import Any

from people.models import Member
from people.validation.progress import progress_of


def export_data(member: Member) -> dict[str, Any]:
    history = [
        {
            "kind": entry.kind,
            "institution": entry.institution,
            "started": entry.started.isoformat(),
            "ended": entry.ended.isoformat() if entry.ended else None,
        }
        for entry in member.history.order_by("started")
    ]
    return asdict(progress_of(member)) | {"history": history}
