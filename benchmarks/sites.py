"""Sites that are built once and kept, and throw-away copies of them under the real web server, on loopback.

They are on SQLite, or with DATABASE_URL, in databases named benchmark_* on that PostgreSQL server. Django can be set
up only once in a process, so whatever touches a site runs in a child.
"""

import json
import multiprocessing
import os
import shutil
import signal
import socket
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import django
import psycopg
from django.db import connections
from django.utils.module_loading import import_string

POSTGRES = os.environ.get("DATABASE_URL", "") if os.environ.get("DATABASE_URL", "").startswith("postgres") else ""
LONGEST_LIFE = 3_600
FORK = multiprocessing.get_context("fork")


@dataclass(frozen=True)
class Site:
    home: Path
    database: str

    def run(self, function: str, *arguments: Any) -> Any:
        """Call the function with this dotted name, on this site."""
        with ProcessPoolExecutor(1, mp_context=FORK) as child:
            return child.submit(self._call, function, *arguments).result()

    @contextmanager
    def served(self) -> Iterator[int]:
        """Gives the port. Requests wait in its queue until the server is up."""
        with socket.create_server(("127.0.0.1", 0)) as listener:
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # As the site's own listener has it.
            server, port = FORK.Process(target=self._serve, args=[listener]), listener.getsockname()[1]
            server.start()
        try:
            yield port
        finally:
            server.terminate()
            server.join()

    def _serve(self, listener: socket.socket) -> None:
        signal.alarm(LONGEST_LIFE)  # Even if the benchmark is killed.
        self._call("benchmarks.baseline.serve", listener)

    def _call(self, function: str, *arguments: Any) -> Any:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="filteredwall.settings",
            FILTEREDWALL_HOME=str(self.home),
            DATABASE_URL=POSTGRES and urlsplit(POSTGRES)._replace(path=f"/{self.database}").geturl(),
            REDIS_URL="",
        )
        django.setup()
        try:
            import_string("filteredwall.migrating.migrate_if_needed")()
            return import_string(function)(*arguments)
        finally:
            connections.close_all()


def kept_site(data: Path, folder: Path, members: int) -> tuple[Site, dict[str, int]]:
    """The site of this size in `folder`, built if it is not there, and its cast (see community.build)."""
    site = Site(folder.resolve() / f"{'postgresql' if POSTGRES else 'sqlite'}-{members}", f"benchmark_{members}")
    cast = site.home / "cast.json"
    if not cast.exists():
        print(f"Building a site of {members:,} members in {site.home}", flush=True)
        for unfinished in site.home.glob("site.sqlite3*"):
            unfinished.unlink()
        _on_postgres(f"DROP DATABASE IF EXISTS {site.database}", f"CREATE DATABASE {site.database}")
        cast.write_text(json.dumps(site.run("benchmarks.community.build", data, members)))
    return site, json.loads(cast.read_text())


@contextmanager
def copy_of(site: Site) -> Iterator[Site]:
    with tempfile.TemporaryDirectory(dir=site.home.parent) as home:
        copy = Site(Path(home), f"{site.database}_copy_{os.getpid()}")
        shutil.copytree(site.home, home, dirs_exist_ok=True)
        _on_postgres(f"CREATE DATABASE {copy.database} TEMPLATE {site.database} STRATEGY FILE_COPY")
        os.sync()  # Or the first posts would wait for the copy to be written.
        try:
            yield copy
        finally:
            _on_postgres(f"DROP DATABASE {copy.database} WITH (FORCE)")


def _on_postgres(*statements: str) -> None:
    if POSTGRES:
        with psycopg.connect(POSTGRES, autocommit=True) as server:
            for statement in statements:
                server.execute(statement)
