import re

import pytest
from allauth.account.models import EmailAddress
from django.urls import reverse

from people.members import may_post
from people.models import Member
from tests.cast import PASSWORD, new_member

pytestmark = pytest.mark.django_db
CONFIRM = "/accounts/confirm-email/"


def code_in(mail):
    return re.search(r"^[A-Z0-9-]{6,}$", mail.body, re.MULTILINE)[0]


def sign_up(client, **fields):
    form = {"username": "Nadia", "email": "nadia@example.org", "password1": PASSWORD, **fields}
    return client.post(reverse("account_signup"), form)


def sign_in(client, login, password=PASSWORD):
    response = client.post(reverse("account_login"), {"login": login, "password": password})
    return response.status_code == 302 and "_auth_user_id" in client.session


def test_a_new_member_may_post_once_they_have_typed_the_code(client, mailoutbox):
    sign_up(client, time_zone="Asia/Kolkata")
    client.post(CONFIRM, {"code": "WRONG1"})
    assert not may_post(Member.objects.get())

    assert client.post(CONFIRM, {"code": code_in(mailoutbox[0])}).url == reverse("walls:welcome")
    member = Member.objects.get()
    assert may_post(member)
    assert (member.username, member.time_zone, member.verified) == ("nadia", "Asia/Kolkata", False)


def test_the_code_stops_working_after_three_wrong_tries(client, mailoutbox):
    sign_up(client)
    for code in ["WRONG1"] * 3 + [code_in(mailoutbox[0])]:
        client.post(CONFIRM, {"code": code})
    assert not Member.objects.get().email_confirmed


def test_an_unknown_time_zone_does_not_stop_a_sign_up(client):
    sign_up(client, time_zone="../../nowhere")
    assert Member.objects.get().time_zone == "UTC"


@pytest.mark.parametrize("name", ["OWNER", "a/b", "..", "оwner", "x" * 61])
def test_a_taken_or_unusable_name_is_refused(client, owner, name):
    assert "username" in sign_up(client, username=name).context["form"].errors


@pytest.mark.parametrize("login", ["owner", "Owner", "Owner@example.org"])
def test_sign_in_by_name_or_address_in_any_case(client, owner, login):
    assert sign_in(client, login)


def test_guessing_passwords_is_limited(client, owner):
    for _ in range(5):
        assert not sign_in(client, "owner", "a wrong guess")
    assert not sign_in(client, "owner")


def test_a_reset_by_code_sets_the_password_and_confirms_the_address(client, mailoutbox):
    member = new_member("forgetful", email_confirmed=False)
    confirm = client.post(reverse("account_reset_password"), {"email": member.email}).url
    choose = client.post(confirm, {"code": code_in(mailoutbox[0])}).url
    client.post(choose, {"password1": "something else entirely", "password2": "something else entirely"})
    member.refresh_from_db()
    assert member.check_password("something else entirely")
    assert member.email_confirmed


def test_changing_the_address_keeps_it_confirmed(owner, signed_in, mailoutbox):
    client = signed_in(owner)
    client.post(reverse("account_email"), {"email": "new@example.org", "action_add": ""})
    client.post(CONFIRM, {"code": code_in(mailoutbox[0])})
    owner.refresh_from_db()
    assert (owner.email, owner.email_confirmed) == ("new@example.org", True)


def test_losing_the_confirmed_address_stops_posting_and_verification():
    member = new_member("known", vouched_for=True, verified=True)
    EmailAddress.objects.get(user=member).delete()
    member.refresh_from_db()
    assert not may_post(member)
    assert not member.verified
