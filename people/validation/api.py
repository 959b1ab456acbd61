from datetime import date

from django.db.models import QuerySet
from ninja import Field, File, Router, Schema, Status, UploadedFile
from ninja.pagination import paginate

from people.requests import MemberRequest
from people.validation import history, phones, photos
from people.validation.models import HistoryEntry
from people.validation.progress import VerificationProgress, progress_of
from plumbing.schemas import Body

router = Router(tags=["verification"])


class PhoneIn(Body):
    number: str = Field(max_length=40, description="With the country code, starting with +.")


class CodeIn(Body):
    code: str = Field(max_length=20)


class EntryIn(Body):
    kind: HistoryEntry.Kind
    institution: str
    started: date
    ended: date | None = None


class EntryOut(Schema):
    id: int
    kind: HistoryEntry.Kind
    institution: str
    started: date
    ended: date | None


@router.get("/me/verification", response=VerificationProgress)
def get_verification(request: MemberRequest) -> VerificationProgress:
    return progress_of(request.user)


@router.put("/me/phone", response=VerificationProgress)
def send_phone_code(request: MemberRequest, body: PhoneIn) -> VerificationProgress:
    phones.send_code(member=request.user, number=body.number)
    return progress_of(request.user)


@router.post("/me/phone/confirm", response=VerificationProgress)
def confirm_phone_code(request: MemberRequest, body: CodeIn) -> VerificationProgress:
    phones.confirm_code(member=request.user, code=body.code)
    return progress_of(request.user)


@router.delete("/me/phone", response={204: None})
def remove_phone(request: MemberRequest) -> Status[None]:
    phones.remove_phone(member=request.user)
    return Status(204, None)


@router.post("/me/verification/photo", response=VerificationProgress)
def submit_photo(request: MemberRequest, photo: File[UploadedFile]) -> VerificationProgress:
    photos.submit_photo(member=request.user, photo=photo)
    return progress_of(request.user)


@router.delete("/me/verification/photo", response={204: None})
def withdraw_photo(request: MemberRequest) -> Status[None]:
    photos.withdraw_photo(member=request.user)
    return Status(204, None)


@router.get("/me/history", response=list[EntryOut])
@paginate
def list_history(request: MemberRequest) -> QuerySet[HistoryEntry]:
    return request.user.history.all()


@router.post("/me/history", response={201: EntryOut})
def add_history_entry(request: MemberRequest, body: EntryIn) -> Status[HistoryEntry]:
    return Status(201, history.add_entry(member=request.user, **body.model_dump()))


@router.delete("/me/history/{entry_id}", response={204: None})
def remove_history_entry(request: MemberRequest, entry_id: int) -> Status[None]:
    history.remove_entry(member=request.user, entry_id=entry_id)
    return Status(204, None)
