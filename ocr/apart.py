"""Copies a large picture in a short-lived process, so that the caller does not grow by up to a gigabyte."""

import pickle
import subprocess
import sys
from pathlib import Path

from ocr.files import CleanCopy, ImageError, clean_copy, inspect

# The hungriest decoder takes about 17 bytes a pixel. Below this, starting a process would cost more than the copy.
SMALL_PIXELS = 4_000_000
SECONDS = 100


def clean_copy_apart(data: bytes) -> CleanCopy:
    """As `clean_copy`. A picture that takes too long, or more memory than there is, also raises ImageError."""
    info = inspect(data)
    if info.width * info.height * info.frames <= SMALL_PIXELS:
        return clean_copy(data)
    command, root = [sys.executable, "-m", __name__], Path(__file__).parent.parent
    try:
        child = subprocess.run(command, cwd=root, input=data, stdout=subprocess.PIPE, timeout=SECONDS, check=True)
    except subprocess.SubprocessError as error:
        raise ImageError("This picture is too large to handle just now. Make it smaller, or try again.") from error
    outcome: CleanCopy | ImageError = pickle.loads(child.stdout)
    if isinstance(outcome, ImageError):
        raise outcome
    return outcome


def _copy_or_refusal(data: bytes) -> CleanCopy | ImageError:
    try:
        return clean_copy(data)
    except ImageError as error:
        return error


if __name__ == "__main__":
    pickle.dump(_copy_or_refusal(sys.stdin.buffer.read()), sys.stdout.buffer)
