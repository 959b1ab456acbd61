from django.db.models import QuerySet
from django.http import HttpResponse
from ninja import Field, File, Form, Router, Schema, Status, UploadedFile
from ninja.pagination import paginate

from people.requests import MemberRequest
from plumbing.imports import text_of
from plumbing.schemas import Body
from rules.words import filters, lists
from rules.words.formats import Format
from rules.words.models import AllowedWord, WordAction, WordFilter
from rules.words.spec import FilterSpec, Word
from rules.words.views import download

router = Router(tags=["words"])


class FilterOut(Schema):
    id: int
    word: str
    category: str
    applies_to: list[str]
    everyone: bool = Field(description="False with no names once all the chosen members have left.")
    action: WordAction


class AllowedWordIn(Body):
    word: Word


class AllowedWordOut(Schema):
    id: int
    word: str


class ListOptions(Schema):
    preview: bool = Field(False, description="Only say what would be added.")
    format: Format | None = Field(None, description="Recognised from the file if left out.")
    category: str = Field("", description="For words to which the list gives none.")
    action: WordAction = Field(WordAction.BLOCK, description="For words to which the list gives none.")


class ImportedOut(Schema):
    format: Format
    new: list[FilterSpec]
    skipped: int
    warning: str


@router.get("/me/word-filters", response=list[FilterOut])
@paginate
def list_word_filters(request: MemberRequest, search: str = "", category: str | None = None) -> QuerySet[WordFilter]:
    return filters.filters_of(request.user, search=search, category=category)


@router.post("/me/word-filters", response={201: FilterOut})
def add_word_filter(request: MemberRequest, body: FilterSpec) -> Status[WordFilter]:
    """Adding a word again, for the same members, changes that filter's category and action."""
    return Status(201, filters.add_filter(owner=request.user, spec=body))


@router.post("/me/word-filters/import", response=ImportedOut)
def import_word_filters(
    request: MemberRequest, file: File[UploadedFile], options: Form[ListOptions]
) -> lists.ImportedWords:
    """All or nothing. A refusal names the bad line."""
    return lists.import_list(owner=request.user, text=text_of(file), **dict(options))


@router.get("/me/word-filters/export")
def export_word_filters(request: MemberRequest) -> HttpResponse:
    """CSV that is safe to open in a spreadsheet."""
    return download(request)


@router.delete("/me/word-filters/{int:id}", response={204: None})
def delete_word_filter(request: MemberRequest, id: int) -> Status[None]:
    filters.delete_filter(owner=request.user, id=id)
    return Status(204, None)


@router.get("/me/allowed-words", response=list[AllowedWordOut])
@paginate
def list_allowed_words(request: MemberRequest) -> QuerySet[AllowedWord]:
    return request.user.allowed_words.all()


@router.post("/me/allowed-words", response={201: AllowedWordOut})
def allow_word(request: MemberRequest, body: AllowedWordIn) -> Status[AllowedWord]:
    return Status(201, filters.allow_word(owner=request.user, word=body.word))


@router.delete("/me/allowed-words/{int:id}", response={204: None})
def delete_allowed_word(request: MemberRequest, id: int) -> Status[None]:
    filters.delete_allowed_word(owner=request.user, id=id)
    return Status(204, None)
