"""Where a site keeps its files."""

import os
from functools import cache
from pathlib import Path

import platformdirs


def home_folder() -> Path:
    """The folder for the database, uploads, secret key and locally trained models. It may not exist yet."""
    chosen = os.environ.get("FILTEREDWALL_HOME")
    return Path(chosen).expanduser().absolute() if chosen else _default_home()


@cache
def _default_home() -> Path:
    root = Path(__file__).resolve().parent.parent
    in_checkout = (root / "manage.py").is_file() and (root / "pyproject.toml").is_file()
    return root / "var" if in_checkout else platformdirs.user_data_path("filteredwall")
