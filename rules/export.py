from typing import Any

from people.models import Member


def export_data(member: Member) -> dict[str, Any]:
    return {"rules": [rule.spec.as_json() | {"origin": rule.origin} for rule in member.rules.order_by("pk")]}
