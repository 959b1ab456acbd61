"""Runs a function in a short-lived process, so that what it allocates is given back. Free of Django."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

# The hungriest decoder takes about 17 bytes a pixel. Below this, starting a process would cost more than the picture.
SMALL_PIXELS = 4_000_000
SECONDS = 100


class Overwhelmed(Exception):
    """The process took too long, or died, as when it needed more memory than there is."""


def apart(function: Callable[[bytes], Result], data: bytes) -> Result:
    """`function(data)`, whose `ValueError`s are raised here. Its module must import without Django's settings."""
    command, root = [sys.executable, "-m", __name__], Path(__file__).parent.parent
    call = pickle.dumps((function, data))
    try:
        child = subprocess.run(command, cwd=root, input=call, stdout=subprocess.PIPE, timeout=SECONDS, check=True)
    except subprocess.SubprocessError as error:
        raise Overwhelmed from error
    outcome: Result | ValueError = pickle.loads(child.stdout)
    if isinstance(outcome, ValueError):
        raise outcome
    return outcome


def _outcome(function: Callable[[bytes], Result], data: bytes) -> Result | ValueError:
    try:
        return function(data)
    except ValueError as error:
        return error


if __name__ == "__main__":
    pickle.dump(_outcome(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
