import json
from pathlib import Path

import pytest


@pytest.fixture
def file(friend, stranger):
    """A version 1 file, which every later release must still read."""
    return json.loads(Path(__file__).with_name("version-1.json").read_text("utf-8"))
