"""The home folder and the secret key that a site makes for itself on first start."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

from plaintext.home import home_folder

KEY_FILE = "secret-key"


def prepared_home() -> Path:
    home = home_folder()
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"FILTEREDWALL_HOME, {home}, cannot be made a folder: {error.strerror}.") from None
    return home


def stored_secret_key(home: Path) -> str:
    path = home / KEY_FILE
    try:
        if not path.exists():
            _write_new_key(path)
        key = path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"the secret key cannot be kept in {path}: {error.strerror}.") from None
    if not key:
        raise ImproperlyConfigured(f"{path} is empty. Restore it, or delete it to have a new key made.")
    return key


def _write_new_key(path: Path) -> None:
    # Linking a finished file means that processes starting together all read the same, whole key.
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
        draft.write(secrets.token_urlsafe(50))
        draft.flush()
        os.fsync(draft.fileno())
        os.link(draft.name, path)
