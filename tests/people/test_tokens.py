import re

from django.urls import reverse

from people.models import Member, Token
from people.tokens import issue_token, member_for_token


def test_a_token_is_shown_once_and_stored_hashed(owner, signed_in):
    client = signed_in(owner)
    secret = re.search(r"fw_[\w-]{40,}", client.post(reverse("people:tokens"), {"name": "my script"}).text)[0]
    assert member_for_token(secret) == owner
    assert secret not in client.get(reverse("people:tokens")).text
    assert secret not in str(Token.objects.values().get())


def test_authenticating_is_one_query(owner, django_assert_num_queries):
    secret = issue_token(member=owner, name="script")
    with django_assert_num_queries(1):
        assert member_for_token(secret) == owner


def test_only_its_member_can_revoke_a_token(owner, stranger, signed_in):
    secret = issue_token(member=owner, name="script")
    revoke = reverse("people:revoke-token", args=[Token.objects.get().pk])
    assert signed_in(stranger).post(revoke).status_code == 404
    assert member_for_token(secret)
    signed_in(owner).post(revoke)
    assert member_for_token(secret) is None


def test_an_inactive_members_token_is_refused(owner, api):
    client = api(owner)
    Member.objects.update(is_active=False)
    assert client.get("/me/profile").status_code == 401
