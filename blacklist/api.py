from datetime import datetime
from typing import Any

from django.db.models import QuerySet
from ninja import Field, Router, Schema, Status
from ninja.pagination import paginate

from blacklist import bans, lists, rulebook
from blacklist.models import Ban, BlacklistRule
from blacklist.spec import BlacklistRuleSpec
from people.access import member_named
from people.requests import MemberRequest
from plumbing.durations import Duration, in_iso
from plumbing.schemas import Body

router = Router(tags=["blacklist"])


class BanIn(Body):
    member: str
    duration: Duration | None = Field(None, description="Left out or null, the ban is for good.")
    reason: str = Field("", description="A note that only you see.")


class BanOut(Schema):
    id: int
    member: str = Field(alias="member.username")
    active: bool = Field(alias="is_active")
    began_at: datetime
    ends_at: datetime | None
    duration: str | None
    rule: int | None = Field(alias="rule_id")
    why_it_began: str
    why_it_ended: str

    @staticmethod
    def resolve_duration(ban: Ban) -> str | None:
        return in_iso(ban.ends_at - ban.began_at) if ban.ends_at else None


class ListIn(Body):
    text: str = Field(description="Names, one a line or separated by commas, or CSV with a `member` column.")
    duration: Duration | None = None
    preview: bool = Field(False, description="Only say what would happen.")


class ListOut(Schema):
    banned: list[str]
    already_banned: list[str]


def _shown(rule: BlacklistRule) -> dict[str, Any]:
    return {"id": rule.pk, **rule.definition, "sentence": str(rule)}


@router.get("/me/blacklist-rules")
def list_blacklist_rules(request: MemberRequest) -> dict[str, Any]:
    """A wall has few enough for one page."""
    return {"items": [_shown(rule) for rule in request.user.blacklist_rules.order_by("-pk")], "next": None}


@router.post("/me/blacklist-rules", response={201: dict[str, Any]})
def add_blacklist_rule(request: MemberRequest, body: BlacklistRuleSpec) -> Status[dict[str, Any]]:
    return Status(201, _shown(rulebook.add_rule(owner=request.user, spec=body)))


@router.get("/me/blacklist-rules/{int:rule_id}")
def get_blacklist_rule(request: MemberRequest, rule_id: int) -> dict[str, Any]:
    return _shown(rulebook.own_rule(request.user, rule_id))


@router.put("/me/blacklist-rules/{int:rule_id}")
def change_blacklist_rule(request: MemberRequest, rule_id: int, body: BlacklistRuleSpec) -> dict[str, Any]:
    return _shown(rulebook.change_rule(rule=rulebook.own_rule(request.user, rule_id), spec=body))


@router.delete("/me/blacklist-rules/{int:rule_id}", response={204: None})
def delete_blacklist_rule(request: MemberRequest, rule_id: int) -> Status[None]:
    rulebook.delete_rule(rule=rulebook.own_rule(request.user, rule_id))
    return Status(204, None)


@router.get("/me/bans", response=list[BanOut])
@paginate
def list_bans(request: MemberRequest) -> QuerySet[Ban]:
    """The bans that are in force."""
    return request.user.wall_bans.active().select_related("member")


@router.post("/me/bans", response={201: BanOut})
def ban_member(request: MemberRequest, body: BanIn) -> Status[Ban]:
    """Replaces the ban that the member is under."""
    owner, member = request.user, member_named(body.member)
    return Status(
        201, bans.ban_member(owner=owner, member=member, duration=body.duration, by=owner, reason=body.reason)
    )


@router.delete("/me/bans/{name}", response={204: None})
def lift_ban(request: MemberRequest, name: str) -> Status[None]:
    bans.lift_ban(owner=request.user, member=member_named(name), by=request.user)
    return Status(204, None)


@router.get("/me/ban-history", response=list[BanOut])
@paginate
def list_ban_history(request: MemberRequest) -> QuerySet[Ban]:
    """Every ban on your wall, with why it began and ended."""
    return request.user.wall_bans.select_related("member")


@router.post("/me/ban-imports", response=ListOut)
def import_bans(request: MemberRequest, body: ListIn) -> ListOut:
    """Bans everyone on the list, or nobody."""
    if body.preview:
        result = lists.preview_import(owner=request.user, data=body.text)
    else:
        result = lists.import_bans(owner=request.user, data=body.text, duration=body.duration)
    return ListOut(
        banned=[member.username for member in result.to_ban],
        already_banned=[member.username for member in result.already_banned],
    )
