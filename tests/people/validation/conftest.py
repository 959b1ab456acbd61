import pytest
from django.contrib.auth.models import Permission

from tests.cast import new_member


@pytest.fixture
def checker(signed_in):
    """A signed-in member of staff with the rights that moderators need here."""
    member = new_member("checker", is_staff=True)
    rights = ["view_note", "change_note", "view_photocheck", "change_photocheck"]
    member.user_permissions.set(Permission.objects.filter(content_type__app_label="validation", codename__in=rights))
    return signed_in(member)


@pytest.fixture
def progress(api):
    return lambda member: api(member).get("/me/verification").json()
