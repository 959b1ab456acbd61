from datetime import datetime
from typing import Any

from django.shortcuts import get_object_or_404
from ninja import Field, File, Router, Schema, Status
from ninja.files import UploadedFile
from ninja.pagination import paginate

from people.requests import MemberRequest
from plumbing.schemas import Body
from walls.pictures import consent, portraits
from walls.pictures.models import Claim, ConsentRequest, Portrait

router = Router(tags=["pictures"])


class PortraitOut(Schema):
    id: int


class ClaimOut(Schema):
    id: int
    is_disputed: bool
    created_at: datetime


class ConsentRequestOut(Schema):
    id: int
    protected_picture: int = Field(alias="claim_id")
    author: str = Field(alias="picture.post.author.username")
    wall: str = Field(alias="picture.post.wall.owner.username")
    answer: str = Field(alias="get_answer_display")
    created_at: datetime


class Consent(Body):
    allow: bool


@router.post("/me/photo", response={202: PortraitOut})
def change_photo(request: MemberRequest, image: File[UploadedFile]) -> Status[Portrait]:
    """The photo is shown once a worker has checked it. A notification says so if it was not accepted."""
    return Status(202, portraits.change_portrait(member=request.user, upload=image))


@router.delete("/me/photo", response={204: None})
def remove_photo(request: MemberRequest) -> Status[None]:
    portraits.remove_portrait(member=request.user)
    return Status(204, None)


@router.get("/me/protected-pictures", response=list[ClaimOut])
@paginate
def list_protected_pictures(request: MemberRequest) -> Any:
    return request.user.claims.all()


@router.post("/me/protected-pictures", response={201: ClaimOut})
def protect_picture(request: MemberRequest, image: File[UploadedFile]) -> Status[Claim]:
    return Status(201, consent.protect_picture(member=request.user, upload=image))


@router.delete("/me/protected-pictures/{claim_id}", response={204: None})
def stop_protecting_picture(request: MemberRequest, claim_id: int) -> Status[None]:
    consent.withdraw_claim(get_object_or_404(request.user.claims, pk=claim_id))
    return Status(204, None)


@router.get("/me/consent-requests", response=list[ConsentRequestOut])
@paginate
def list_consent_requests(request: MemberRequest) -> Any:
    return consent.requests_to(request.user)


@router.put("/me/consent-requests/{request_id}", response=ConsentRequestOut)
def answer_consent_request(request: MemberRequest, request_id: int, body: Consent) -> ConsentRequest:
    return consent.answer_request(member=request.user, request_id=request_id, allow=body.allow)
