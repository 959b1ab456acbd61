"""The site's own web server, with one more route: a view that signs in and stores the text, and checks nothing."""

import socket

from ninja import Router, Schema, Status

from filteredwall import webserver
from filteredwall.api import api
from people.requests import MemberRequest
from walls.api import Text
from walls.models import Post

router = Router()


class Stored(Schema):
    id: int
    status: str


@router.post("/unfiltered", response={201: Stored})
def store_text(request: MemberRequest, body: Text) -> Status[Post]:
    post = Post.objects.create(wall_id=request.user.pk, author=request.user, text=body.text, status="published")
    return Status(201, post)


def serve(listener: socket.socket) -> None:
    api.default_router.add_router("", router)  # Its routes are matched first, as the one for posting is.
    webserver.preload()
    webserver.WebServer(listener).run()
