import pytest


@pytest.fixture(autouse=True)
def _exact_memberships(scripted):
    """Every test here writes its memberships into the text, as in "spam=0.7"."""
