from datetime import datetime
from typing import Any

from django.db.models import QuerySet
from ninja import Router, Schema, Status
from ninja.pagination import paginate

from people.creators.spec import Creators
from people.requests import MemberRequest
from plumbing.schemas import Body
from rules import editing, presets
from rules.assistant import interview
from rules.content import Tree
from rules.models import Origin, Rule, unsaved_rules
from rules.spec import Action, RuleSpec

router = Router(tags=["rules"])


class ProposedRuleOut(Schema):
    creators: dict[str, Any]
    content: dict[str, Any] | None
    action: Action
    sentence: str


class RuleOut(ProposedRuleOut):
    id: int
    name: str
    paused: bool
    expires_at: datetime | None
    origin: Origin


class RuleChanges(Body):
    """The keys that are given replace the rule's."""

    creators: Creators | None = None
    content: Tree | None = None
    action: Action | None = None
    name: str | None = None
    paused: bool | None = None
    expires_at: datetime | None = None


class RulesOut(Schema):
    items: list[RuleOut]
    next: None = None


class PresetOut(Schema):
    id: str
    title: str
    summary: str
    rules: list[ProposedRuleOut]


class PresetsOut(Schema):
    items: list[PresetOut]
    next: None = None


class PresetChoice(Body):
    preset: str


class MessageOut(Schema):
    id: str
    text: str


class StepOut(Schema):
    message: MessageOut | None
    remaining: int
    rules: list[ProposedRuleOut]
    replaces: list[RuleOut]


@router.get("/me/rules", response=list[RuleOut])
@paginate
def list_rules(request: MemberRequest) -> QuerySet[Rule]:
    return request.user.rules.all()


@router.post("/me/rules", response={201: RuleOut})
def add_rule(request: MemberRequest, spec: RuleSpec) -> Status[Rule]:
    return Status(201, editing.add_rule(owner=request.user, spec=spec))


@router.get("/me/rules/{int:id}", response=RuleOut)
def get_rule(request: MemberRequest, id: int) -> Rule:
    return editing.own_rule(owner=request.user, id=id)


@router.patch("/me/rules/{int:id}", response=RuleOut)
def edit_rule(request: MemberRequest, id: int, changes: RuleChanges) -> Rule:
    rule = editing.own_rule(owner=request.user, id=id)
    given = {key: getattr(changes, key) for key in changes.model_fields_set}
    return editing.edit_rule(rule=rule, spec=rule.spec.changed(**given))


@router.delete("/me/rules/{int:id}", response={204: None})
def delete_rule(request: MemberRequest, id: int) -> Status[None]:
    editing.delete_rule(rule=editing.own_rule(owner=request.user, id=id))
    return Status(204, None)


@router.get("/presets", response=PresetsOut)
def list_presets(request: MemberRequest) -> dict[str, Any]:
    items = [
        {
            "id": key,
            "title": str(preset.title),
            "summary": str(preset.summary),
            "rules": unsaved_rules(request.user, preset.rules),
        }
        for key, preset in presets.PRESETS.items()
    ]
    return {"items": items}


@router.put("/me/preset", response=RulesOut)
def choose_preset(request: MemberRequest, choice: PresetChoice) -> dict[str, Any]:
    """Replaces the rules that came from a preset or from the setup assistant, and keeps the owner's own."""
    return {"items": presets.apply_preset(owner=request.user, preset=choice.preset)}


@router.post("/me/assistant/next", response=StepOut)
def ask_assistant(request: MemberRequest, progress: interview.Progress) -> dict[str, Any]:
    """Send all the answers so far, and get the next sample message and the rules that they lead to. Nothing is stored.

    The messages include threats, insults, hate and sexual remarks: warn before you show them.
    """
    step = interview.next_step(progress)
    return {
        "message": step.message,
        "remaining": step.remaining,
        "rules": unsaved_rules(request.user, step.rules),
        "replaces": list(interview.replaced_rules(request.user, step.covered)),
    }


@router.post("/me/assistant/save", response={201: RulesOut})
def save_assistant_rules(request: MemberRequest, progress: interview.Progress) -> Status[dict[str, Any]]:
    return Status(201, {"items": interview.save_rules(owner=request.user, progress=progress)})
