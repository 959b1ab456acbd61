from datetime import timedelta

import pytest
from django.utils import timezone


@pytest.fixture
def wait(time_machine):
    """`wait(days=3)` moves the clock on."""
    time_machine.move_to(timezone.now(), tick=True)
    return lambda **length: time_machine.shift(timedelta(**length))
