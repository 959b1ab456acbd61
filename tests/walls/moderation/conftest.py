import pytest

from tests.cast import new_member


@pytest.fixture
def admin(db):
    return new_member("admin", is_staff=True, is_superuser=True)
