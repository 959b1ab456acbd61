"""The site under gunicorn."""

import errno
import gc
import ipaddress
import logging
import socket
from argparse import ArgumentParser, ArgumentTypeError
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.core.management import CommandError
from django.db import connections
from django.urls import reverse
from gunicorn.app.base import BaseApplication

from classifier import service
from filteredwall.chunked import with_known_length

logger = logging.getLogger(__name__)


def add_address_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (127.0.0.1)")
    parser.add_argument("--port", type=_port, default=8000, help="the port to listen on (8000)")


def listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Stop what uses it, or choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from None
    # Gunicorn sets this too, but too late for connections made while it starts, whose every answer would wait 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def adopt_address(listener: socket.socket, host: str) -> None:
    """A site that was not told its address takes the one that it listens on."""
    if settings.SITE_URL_IS_SET:
        return
    address, port = listener.getsockname()[:2]
    everywhere = ipaddress.ip_address(address).is_unspecified
    name = socket.gethostname() if everywhere else f"[{host}]" if ":" in host else host
    settings.SITE_URL = f"http://{name}:{port}"
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, "*" if everywhere else name]


def preload() -> None:
    """Load what requests need before forking, so that it is loaded once and no first request waits for it."""
    import filteredwall.wsgi  # noqa: F401

    reverse("healthz")
    try:
        service.classify("Hello")
    except service.ModelError as error:
        logger.error("Posts will be held: %s", error)
    connections.close_all()
    gc.freeze()  # A collection would otherwise write to, and so copy, every shared page.


class WebServer(BaseApplication):
    def __init__(self, listener: socket.socket) -> None:
        self.listener = listener
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self.listener.dup().detach()}",
            "workers": settings.WEB_PROCESSES,
            "worker_class": "gthread",
            "threads": settings.WEB_THREADS,
            "preload_app": True,
            "timeout": 120,
            "graceful_timeout": 20,
            "keepalive": 30,
            "limit_request_line": 8190,
            "forwarded_allow_ips": "",  # FILTEREDWALL_PROXIES alone says whose headers are believed.
            "control_socket_disable": True,
            "proc_name": "filteredwall",
            "logger_class": "filteredwall.logs.GunicornLogger",
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        from filteredwall.wsgi import application

        return with_known_length(application)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError("a port is a number up to 65535")
    return int(text)
