"""Judges a wall's past posts again, by any rules, from what was read at the time. Nothing is classified or stored."""

from collections.abc import Sequence

from people.models import Member
from rules.judging import LiveRule, owner_verdict, rules_in_force
from rules.verdicts import Verdict, strictest
from walls.models import Revision, Role, Status
from walls.models.post import RevisionQuerySet
from walls.tuning.discretion import DiscreetCreator


def from_others(owner: Member) -> RevisionQuerySet:
    """The decided posts and comments to which the owner's rules apply."""
    standing = Revision.objects.filter(wall_id=owner.pk, role=Role.STANDING)
    return standing.exclude(status=Status.CHECKING).exclude(post__author=owner)


def judged_before(owner: Member) -> RevisionQuerySet:
    """Those that were read, newest first."""
    return from_others(owner).exclude(memberships={}).select_related("post__author").order_by("-pk")


class Replay:
    def __init__(self, owner: Member) -> None:
        self.owner = owner
        self.rules = [rule for rule in rules_in_force(owner) if not rule.site]
        self._creators: dict[int, DiscreetCreator] = {}

    def rules_with(self, draft: LiveRule) -> list[LiveRule]:
        """The rules in force with the draft added, or in place of the rule that has its id."""
        return [*(rule for rule in self.rules if rule.id != draft.id), draft]

    def verdict(self, revision: Revision, rules: Sequence[LiveRule]) -> Verdict | None:
        """What the rules and the word filters that matched then would say. None where a preview may not tell."""
        author, content = revision.post.author, revision.content
        assert content is not None
        if author.pk not in self._creators:
            self._creators[author.pk] = DiscreetCreator(author=author, owner=self.owner)
        creator = self._creators[author.pk]
        creator.withheld = False
        by_rules = owner_verdict(rules, content, creator, block_unknown=self.owner.wall.block_unknown)
        by_words = (Verdict.BLOCKED if hit["action"] == "block" else Verdict.HELD for hit in revision.words)
        return None if creator.withheld else strictest(by_rules, *by_words)
