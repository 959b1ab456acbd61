from dataclasses import asdict
from datetime import date, datetime
from typing import Annotated, Any

from django.db.models import QuerySet
from ninja import Field, Router, Schema, Status
from ninja.pagination import paginate

from people.access import members_named
from people.requests import MemberRequest
from plumbing.schemas import Body
from rules.editing import own_rule
from rules.spec import RuleSpec
from rules.verdicts import Verdict
from walls.tuning import runs
from walls.tuning.dashboard import BusyRule, Tally, dashboard_of
from walls.tuning.models import Run, State
from walls.tuning.suggestions import offers
from walls.tuning.suggestions.suggestion import Suggestion
from walls.tuning.testbox import Rehearsal, rehearse
from walls.tuning.trial import Trial, try_rule

router = Router(tags=["tuning"])


class Excerpt(Schema):
    id: int
    author: str = Field(alias="author.username")
    text: str


class ChangeOut(Schema):
    post: Excerpt
    before: Verdict
    after: Verdict
    reviewed: bool


class TrialOut(Schema):
    examined: int
    untold: int
    changes: list[ChangeOut]


class RehearsalIn(Body):
    text: str
    author: str


class RehearsalOut(Schema):
    status: Verdict = Field(alias="revision.status")
    certain: bool
    reasons: list[str]
    memberships: dict[str, float] = Field(alias="revision.memberships")
    fired: list[dict[str, Any]] = Field(alias="revision.fired")
    words: list[dict[str, Any]] = Field(alias="revision.words")


class RunOut(Schema):
    id: int
    state: State
    started_at: datetime
    examined: int
    held: int
    blocked: int
    restored: int


class SuggestionOut(Schema):
    id: str
    kind: str
    rule: dict[str, Any] = Field(alias="written")
    sentence: str
    instead_of: str
    evidence: str
    posts: list[Excerpt]


class SuggestionsOut(Schema):
    items: list[SuggestionOut]
    next: None = None


class DayOut(Schema):
    date: date
    published: int
    held: int
    blocked: int


class DashboardOut(Schema):
    total: Tally
    days: list[DayOut]
    classes: dict[str, Tally]
    rules: list[BusyRule]


@router.post("/me/rules/try", response=TrialOut)
def try_draft_rule(request: MemberRequest, spec: RuleSpec, replaces: int | None = None) -> Trial:
    """Which recent posts the rule would change, if it were added or took the place of the rule `replaces`."""
    rule = own_rule(owner=request.user, id=replaces) if replaces is not None else None
    return try_rule(owner=request.user, spec=spec, replaces=rule)


@router.post("/me/rules/test", response=RehearsalOut)
def rehearse_post(request: MemberRequest, post: RehearsalIn) -> Rehearsal:
    """What would become of this text from this author. Nothing is stored."""
    return rehearse(owner=request.user, author=members_named([post.author])[0], text=post.text)


@router.get("/me/rules/runs", response=list[RunOut])
@paginate
def list_runs(request: MemberRequest) -> QuerySet[Run]:
    return request.user.runs.all()


@router.post("/me/rules/runs", response={201: RunOut})
def start_run(request: MemberRequest) -> Status[Run]:
    """Apply the rules to the wall's published posts, in a worker."""
    return Status(201, runs.start_run(owner=request.user))


@router.get("/me/rules/runs/{int:id}", response=RunOut)
def get_run(request: MemberRequest, id: int) -> Run:
    return runs.own_run(owner=request.user, id=id)


@router.post("/me/rules/runs/{int:id}/undo", response=RunOut)
def undo_run(request: MemberRequest, id: int) -> Run:
    return runs.undo_run(run=runs.own_run(owner=request.user, id=id))


@router.get("/me/suggestions", response=SuggestionsOut)
def list_suggestions(request: MemberRequest) -> dict[str, Any]:
    return {"items": offers.suggestions_for(request.user)}


@router.post("/me/suggestions/{id}/accept", response=SuggestionOut)
def accept_suggestion(request: MemberRequest, id: str) -> Suggestion:
    return offers.accept_suggestion(owner=request.user, id=id)


@router.delete("/me/suggestions/{id}", response={204: None})
def dismiss_suggestion(request: MemberRequest, id: str) -> Status[None]:
    offers.dismiss_suggestion(owner=request.user, id=id)
    return Status(204, None)


@router.get("/me/dashboard", response=DashboardOut)
def get_dashboard(request: MemberRequest, days: Annotated[int, Field(ge=1, le=366)] = 30) -> dict[str, Any]:
    board = dashboard_of(request.user, days=days)
    return vars(board) | {"days": [{"date": day, **asdict(tally)} for day, tally in board.days.items()]}
