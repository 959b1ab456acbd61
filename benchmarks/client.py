"""One kept-alive connection to a site on loopback."""

import json
from http.client import HTTPConnection
from typing import NamedTuple


class Request(NamedTuple):
    path: str
    headers: dict[str, str]


class Client:
    def __init__(self, port: int) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=300)

    def get(self, request: Request) -> None:
        self.connection.request("GET", request.path, headers=request.headers)
        self._answer(request, 200)

    def post(self, request: Request, text: str) -> str:
        """Returns what became of the post."""
        body = json.dumps({"text": text}).encode()
        self.connection.request("POST", request.path, body, request.headers | {"Content-Type": "application/json"})
        post = json.loads(self._answer(request, 201))
        return "banned" if "banned" in post.get("reason", "") else str(post["status"])

    def close(self) -> None:
        self.connection.close()

    def _answer(self, request: Request, expected: int) -> bytes:
        response = self.connection.getresponse()
        body = response.read()
        if response.status != expected:
            raise RuntimeError(f"{request.path} answered {response.status}: {body[:300]!r}")
        return body
