from ninja import Router, Schema, Status

from people.requests import MemberRequest
from plumbing.schemas import Body
from walls.access import visible_post
from walls.moderation import appeals, reports
from walls.moderation.models import Appeal, Concern

router = Router(tags=["moderation"])


class NewReport(Body):
    concern: Concern = Concern.OTHER
    note: str = ""


class SentReport(Schema):
    id: int
    concern: Concern
    note: str


class NewAppeal(Body):
    note: str = ""


class SentAppeal(Schema):
    id: int
    to: appeals.Judge
    note: str


@router.post("/posts/{int:post_id}/reports", response={201: SentReport})
def report_post(request: MemberRequest, post_id: int, body: NewReport) -> Status[object]:
    """Ask the moderators to look at a post. Its author is not told who reported it."""
    post = visible_post(request.user, post_id)
    return Status(201, reports.report_post(member=request.user, post=post, concern=body.concern, note=body.note))


@router.post("/posts/{int:post_id}/appeals", response={201: SentAppeal})
def appeal_post(request: MemberRequest, post_id: int, body: NewAppeal) -> Status[object]:
    """Appeal your blocked post, once: to the wall's owner, or to the moderators if the site blocked it."""
    appeal = appeals.appeal_post(author=request.user, post=visible_post(request.user, post_id), note=body.note)
    to = appeals.Judge.OWNER if isinstance(appeal, Appeal) else appeals.Judge.MODERATORS
    return Status(201, {"id": appeal.pk, "to": to, "note": appeal.note})
