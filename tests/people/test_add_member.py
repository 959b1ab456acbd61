from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from people.attributes import known_attributes
from people.members import may_post, reinstate, suspend
from people.models import Member
from people.tokens import member_for_token

pytestmark = pytest.mark.django_db


def add_member(*arguments):
    call_command("add_member", *arguments, stdout=(out := StringIO()))
    return member_for_token(out.getvalue().splitlines()[-1])


def test_the_last_line_is_the_token_of_a_verified_member(stranger, time_machine):
    time_machine.move_to("2026-06-01")
    member = add_member("Kim", "--set", "born=2012-05-01", "--set", "City= Leeds", "--set", "religion=a=b")
    assert (member.username, member.is_staff, member.has_usable_password()) == ("kim", False, False)
    assert may_post(member)
    known = known_attributes(author=member, owner=stranger)
    assert known.items() >= {"age": 14, "city": "Leeds", "religion": "a=b", "verified": True}.items()


def test_an_admin_with_a_password_can_sign_in(client):
    add_member("root", "--admin", "--password", "a sample password")
    client.post(reverse("account_login"), {"login": "root", "password": "a sample password"})
    assert client.get(reverse("admin:people_member_changelist")).status_code == 200


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["OWNER"], "already a member"),
        (["two words"], "letters, digits"),
        (["kim", "--set", "age=14"], "no “age”. It has: .*born"),
        (["kim", "--set", "is_superuser=1"], "no “is_superuser”"),
        (["kim", "--set", "city"], "not KEY=VALUE"),
        (["kim", "--set", "born=01/05/2012"], "YYYY-MM-DD"),
        (["kim", "--set", "born=2999-01-01"], "future"),
        (["kim", "--set", "city=" + "x" * 101], "at most 100"),
        (["kim", "--set", "city=\udcff"], "surrogates"),
        (["kim", "--email", "owner@example.org"], "Another member"),
    ],
)
def test_bad_input_names_its_cause_and_adds_nobody(owner, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        add_member(*arguments)
    assert Member.objects.count() == 1


def test_a_suspended_member_may_not_post_until_reinstated(owner):
    suspend(member=owner)
    assert not may_post(Member.objects.get())
    reinstate(member=owner)
    assert may_post(Member.objects.get())
