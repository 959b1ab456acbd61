import numpy as np
import pytest

from classifier.classes import CLASSES
from rules.assistant import interview, views
from rules.assistant.samples import Sample


@pytest.fixture
def samples(monkeypatch):
    """A ladder of messages in each class, such as "hate 0.65", in place of the shipped ones."""
    ladder = [
        Sample(f"{name}-{level}", f"{name} {level}", name, tuple(level * (name == other) for other in CLASSES))
        for name in CLASSES
        for level in np.round(np.linspace(0, 1, 41), 3).tolist()
    ]
    for module in (interview, views):
        monkeypatch.setattr(module, "live_samples", lambda: ladder)
    return ladder
