from dataclasses import dataclass
from datetime import timedelta
from hashlib import sha256
from typing import Any

from blacklist.sentences import describe_rule
from blacklist.spec import BlacklistRuleSpec
from rules.judging import LiveRule
from rules.sentences import sentence
from rules.spec import Definition
from walls.models import Post

MEMORY = timedelta(days=90)
"""How old the evidence may be."""


@dataclass(frozen=True, kw_only=True)
class Suggestion:
    subject: str
    """What it is about. Dismissing it dismisses every suggestion on that subject."""
    rule: Definition | BlacklistRuleSpec
    evidence: str
    replaces: LiveRule | None = None
    posts: tuple[Post, ...] = ()

    @property
    def id(self) -> str:
        """Names this very change, so that a click never accepts something other than what was shown."""
        return sha256(f"{self.subject} {self.written}".encode()).hexdigest()[:16]

    @property
    def kind(self) -> str:
        if isinstance(self.rule, BlacklistRuleSpec):
            return "blacklist_rule"
        return "threshold" if self.replaces else "rule"

    @property
    def sentence(self) -> str:
        return describe_rule(self.rule) if isinstance(self.rule, BlacklistRuleSpec) else sentence(self.rule)

    @property
    def written(self) -> dict[str, Any]:
        return self.rule.as_json()

    @property
    def instead_of(self) -> str:
        return sentence(self.replaces.definition) if self.replaces else ""
