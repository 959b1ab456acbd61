import re

import pytest

from classifier import service
from classifier.classes import CLASSES, Classification


@pytest.fixture
def scripted(monkeypatch):
    """Stands in for the model where a test needs exact memberships: "sex=0.85" has that membership, all else none."""

    def classify(text, context=""):
        given = {name: float(value) for name, value in re.findall(r"(\w+)=([\d.]+)", text)}
        return Classification(not given, {name: given.get(name, 0.0) for name in CLASSES}, 0.0)

    monkeypatch.setattr(service, "classify", classify)
    monkeypatch.setattr(service, "model_version", lambda: "scripted")
