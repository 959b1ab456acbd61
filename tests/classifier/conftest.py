import pytest

from classifier import versions


@pytest.fixture(scope="session")
def shipped():
    return versions.load(versions.SHIPPED)


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test here can promote a model for another."""
    monkeypatch.setenv("FILTEREDWALL_HOME", str(tmp_path / "home"))
    return tmp_path / "home"
