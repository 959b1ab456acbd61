"""Request bodies that are sent in chunks, as streaming clients and some proxies do. Django reads them as empty."""

from collections.abc import Iterable
from tempfile import SpooledTemporaryFile
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from plumbing.middleware import LARGEST_REQUEST

BLOCK = 2**20


def with_known_length(application: WSGIApplication) -> WSGIApplication:
    def measuring(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if "chunked" not in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
            return application(environ, start_response)
        with SpooledTemporaryFile(BLOCK) as body:
            # Reading stops just past the limit, which is enough for the site to refuse it.
            while body.tell() <= LARGEST_REQUEST and (block := environ["wsgi.input"].read(BLOCK)):
                body.write(block)
            measured = {"CONTENT_LENGTH": str(body.tell()), "wsgi.input": body}
            body.seek(0)
            return application(environ | measured, start_response)

    return measuring
