from typing import Any

from people.models import Member
from rules.words.filters import specs_of


def export_data(member: Member) -> dict[str, Any]:
    """That another owner has a filter for this member is that owner's secret, and is left out."""
    return {
        "word_filters": [spec.model_dump(mode="json") for spec in specs_of(member)],
        "allowed_words": list(member.allowed_words.order_by("pk").values_list("word", flat=True)),
    }
