from django.http import FileResponse, Http404
from django.utils.translation import gettext as _

from walls.pictures.models import StoredPicture


def picture_response(picture: StoredPicture, *, thumbnail: bool = False) -> FileResponse:
    """The caller has checked access. No shared cache may keep it, and a browser only for a minute."""
    file = picture.thumbnail if thumbnail else picture.file
    try:
        opened = file.storage.open(str(file.name))
    except FileNotFoundError:
        raise Http404(_("There is no such picture.")) from None
    headers = {"Cache-Control": "private, max-age=60", "Vary": "Authorization, Cookie"}
    return FileResponse(opened, content_type=picture.content_type, headers=headers)
