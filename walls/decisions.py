"""What the pipeline concluded about a draft."""

from dataclasses import asdict, dataclass
from typing import Any, Self

from people.creators.matching import Creator
from rules.judging import Fired
from rules.verdicts import Verdict, strictest
from rules.words.checking import Hit
from walls.models import Reason, Status
from walls.reading import Reading


@dataclass(frozen=True, kw_only=True)
class Decision:
    creator: Creator
    owner: Verdict = Verdict.HELD
    site: Verdict = Verdict.PUBLISHED
    consent: Verdict = Verdict.PUBLISHED
    reason: str = ""
    problem: str = ""
    deferred: bool = False
    """Whether a worker has to finish the job."""
    flagged: bool = False
    reading: Reading | None = None
    fired: tuple[Fired, ...] = ()
    words: tuple[Hit, ...] = ()
    author_profile: dict[str, Any] | None = None

    @classmethod
    def failed(cls, creator: Creator, problem: str) -> Self:
        return cls(creator=creator, reason=Reason.FAILURE, problem=problem)

    @property
    def status(self) -> str:
        return Status.CHECKING.value if self.deferred else strictest(self.owner, self.site, self.consent).value

    def as_fields(self) -> dict[str, Any]:
        """The decision as fields of a Revision."""
        fields: dict[str, Any] = {
            "status": self.status,
            "owner_verdict": self.owner.value,
            "site_verdict": self.site.value,
            "consent_verdict": self.consent.value,
            "reason": self.reason,
            "problem": self.problem,
            "fired": [asdict(rule) for rule in self.fired],
            "words": [asdict(hit) for hit in self.words],
            "author_profile": self.author_profile,
        }
        if self.reading:
            content = self.reading.content
            fields["model_version"] = self.reading.model_version
            fields["memberships"] = dict(content.memberships)
            fields["features"] = {
                "has_image": content.has_image,
                "domains": sorted(content.domains),
                "tags": sorted(content.tags),
            }
        return fields
