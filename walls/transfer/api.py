import io
from typing import Any

from ninja import Router

from people.requests import MemberRequest
from plumbing.imports import text_of
from walls.transfer.document import export_settings
from walls.transfer.importing import Imported, import_settings

router = Router(tags=["import and export"])

_FILE = {"content": {"application/json": {"schema": {"type": "object"}}}, "required": True}


@router.get("/me/settings")
def get_settings(request: MemberRequest) -> dict[str, Any]:
    """All of your wall's settings, as a file that `PUT` takes back."""
    return export_settings(owner=request.user)


@router.put("/me/settings", response=Imported, openapi_extra={"requestBody": _FILE})
def put_settings(request: MemberRequest, preview: bool = False, skip_strangers: bool = False) -> Imported:
    """The body is a settings file. Each part of it replaces your own, all or nothing; `preview` changes nothing."""
    text = text_of(io.BytesIO(request.body))
    return import_settings(owner=request.user, text=text, preview=preview, skip_strangers=skip_strangers)
