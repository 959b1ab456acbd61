"""A real site on loopback, with its own home folder, run by the commands that an admin would type."""

import os
import re
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from functools import partialmethod
from pathlib import Path

import psutil
import psycopg
import requests

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 300  # Seconds. Only a failure, or a very busy machine, takes that long.
PASSWORD = "a sample password"
ADD_MEMBERS = f"""
from people.members import add_member
from people.tokens import issue_token
for name in NAMES:
    print(issue_token(member=add_member(name=name, password={PASSWORD!r}), name="tests"))
"""


def eventually(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Still false after {seconds} seconds."
        time.sleep(0.1)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


class Site:
    def __init__(self, folder, *, program=(sys.executable, str(ROOT / "manage.py")), **settings):
        folder.mkdir(exist_ok=True)
        self.folder, self.home, self.program = folder, folder / "home", program
        self.port, self.started, self.tokens = free_port(), [], {}
        self.url = f"http://127.0.0.1:{self.port}"
        ours = (
            "DJANGO_",
            "FILTEREDWALL_",
            "DATABASE_URL",
            "REDIS_URL",
            "AWS_",
            "ORT_",
            "PYTHONPATH",
            "PYTHONUNBUFFERED",
        )
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env |= {"FILTEREDWALL_HOME": str(self.home), "FILTEREDWALL_POSTS_PER_MINUTE": "100000", **settings}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()
        print(self.output[-8000:])  # Shown when a test fails.

    def run(self, *arguments, check=True, timeout=PATIENCE, **options):
        options |= {"env": self.env, "cwd": self.folder, "capture_output": True, "text": True, "timeout": timeout}
        result = subprocess.run([*self.program, *arguments], **options)
        assert result.returncode == 0 or not check, result.stderr
        return result

    def start(self, *arguments):
        with (self.folder / "output").open("a") as output:
            command = [*self.program, *arguments]
            self.started.append(psutil.Popen(command, env=self.env, cwd=self.folder, stdout=output, stderr=output))
        return self.started[-1]

    def serve(self, *arguments):
        server = self.start(*(arguments or ["serve"]), "--port", str(self.port))
        eventually(lambda: server.poll() is not None or self.is_healthy())
        assert server.poll() is None, self.output
        return server

    def stop(self):
        everything = self.processes()
        for process in self.started:
            if process.poll() is None:
                process.terminate()
        psutil.wait_procs(self.started, timeout=10)
        for process in everything:
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def processes(self, title=""):
        """Those that this site started, and their descendants, whose title in `ps` matches."""
        found = []
        for root in filter(is_alive, self.started):
            for process in [root, *root.children(recursive=True)]:
                with suppress(psutil.NoSuchProcess):
                    if is_alive(process) and re.search(title, " ".join(process.cmdline())):
                        found.append(process)
        return found

    def is_healthy(self):
        with suppress(requests.RequestException):
            return self.client().get("/healthz").ok
        return False

    @property
    def output(self):
        path = self.folder / "output"
        return path.read_text() if path.exists() else ""

    def add_members(self, *names):
        printed = self.run("shell", "--verbosity=0", "--command", f"NAMES = {names!r}{ADD_MEMBERS}").stdout
        self.tokens |= dict(zip(names, printed.split(), strict=True))

    def client(self):
        return Client(self.url)

    def api(self, name):
        return Client(f"{self.url}/api/v1", Authorization=f"Bearer {self.tokens[name]}")

    def signed_in(self, name):
        client = self.client()
        client.get("/accounts/login/")
        assert client.submit("/accounts/login/", login=name, password=PASSWORD).status_code == 302
        return client

    def rows(self, query):
        url = self.env.get("DATABASE_URL")
        with closing(psycopg.connect(url) if url else sqlite3.connect(self.home / "site.sqlite3", 30)) as database:
            return database.execute(query).fetchall()


class Client:
    def __init__(self, base, **headers):
        self.base, self.session = base, requests.Session()
        self.session.trust_env = False  # No proxy stands between a test and loopback.
        self.session.headers.update(headers, Connection="close")

    def send(self, method, path, body=None, **options):
        options = {"json": body, "timeout": 60, "allow_redirects": False, **options}
        return self.session.request(method, self.base + path, **options)

    def submit(self, path, **fields):
        return self.post(path, data={"csrfmiddlewaretoken": self.session.cookies["csrftoken"], **fields})

    get = partialmethod(send, "GET")
    post = partialmethod(send, "POST")
    patch = partialmethod(send, "PATCH")
    delete = partialmethod(send, "DELETE")
