import pytest
from django.core.exceptions import ValidationError

from people.members import add_member
from people.models import Member


def test_nobody_inherits_the_name_of_a_member_who_has_left(client, friend):
    friend.delete()
    with pytest.raises(ValidationError, match="has left"):
        add_member(name="Friend")
    form = {"username": "FRIEND", "email": "new@example.org", "password1": "a sample password"}
    assert "has left" in client.post("/accounts/signup/", form).text
    assert not Member.objects.filter(username="friend").exists()
