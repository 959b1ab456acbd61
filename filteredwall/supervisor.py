"""Keeps a few services running as one program: they start together, come back when they die, and end together.

Services are forked, so they start at once and share the memory of what is already loaded.
"""

import logging
import os
import signal
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from threading import Thread
from typing import NoReturn

logger = logging.getLogger(__name__)

TICK = 0.1
RESTART_PAUSE = 2.0  # The least time between two starts of one service.
GRACE = 3.0  # Work that is cut short is not lost: the database knows what is waiting.
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Supervisor:
    def __init__(self, services: Mapping[str, Callable[[], None]]) -> None:
        self.services = services
        self.running: dict[int, str] = {}
        self.next_start = dict.fromkeys(services, 0.0)
        self.stopping = False
        # Only this process holds the writing end, so the reading end sees its death, even by SIGKILL.
        self.lifeline, self.lifeline_holder = os.pipe()

    def run(self) -> None:
        """Returns after Ctrl-C or SIGTERM, once every service has ended."""
        for number in STOP_SIGNALS:
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # As under nohup.
                signal.signal(number, self._ask_to_stop)
        try:
            while not self.stopping:
                for name, code in self._reap():
                    logger.error("The %s ended with status %d, and is started again.", name, code)
                for name in self.services:
                    if name not in self.running.values() and time.monotonic() >= self.next_start[name]:
                        self._start(name)
                time.sleep(TICK)
        finally:
            self._stop()

    def _ask_to_stop(self, *_: object) -> None:
        self.stopping = True

    def _start(self, name: str) -> None:
        self.next_start[name] = time.monotonic() + RESTART_PAUSE
        _flush()
        if not (pid := os.fork()):
            self._become(name)
        self.running[pid] = name

    def _become(self, name: str) -> NoReturn:
        try:
            os.setpgid(0, 0)  # A service is ended together with whatever it has started.
            os.close(self.lifeline_holder)
            for number in STOP_SIGNALS:
                signal.signal(number, signal.SIG_DFL)
            Thread(target=self._die_with_supervisor, daemon=True).start()
            self.services[name]()
            code = 0
        except SystemExit as ending:
            code = ending.code if isinstance(ending.code, int) else int(bool(ending.code))
        except BaseException:
            logger.exception("The %s failed.", name)
            code = 1
        _flush()
        os._exit(code)

    def _die_with_supervisor(self) -> None:
        os.read(self.lifeline, 1)
        os.killpg(0, signal.SIGKILL)

    def _reap(self) -> list[tuple[str, int]]:
        ended = []
        with suppress(ChildProcessError):
            while (child := os.waitpid(-1, os.WNOHANG))[0]:
                pid, status = child
                if name := self.running.pop(pid, None):  # As a container's first process, it adopts strays too.
                    _kill_group(pid)
                    ended.append((name, os.waitstatus_to_exitcode(status)))
        return ended

    def _stop(self) -> None:
        for pid in self.running:
            os.kill(pid, signal.SIGTERM)
        deadline = time.monotonic() + GRACE
        while self.running and time.monotonic() < deadline:
            time.sleep(TICK)
            self._reap()
        for pid in self.running:
            _kill_group(pid)
            os.waitpid(pid, 0)


def _kill_group(leader: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGKILL)


def _flush() -> None:
    with suppress(OSError):
        sys.stdout.flush()
        sys.stderr.flush()
