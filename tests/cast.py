"""Members for tests, and a client that calls the API as one of them."""

from functools import partialmethod

from allauth.account.models import EmailAddress
from django.test import Client

from people.models import Member, Relationship
from people.tokens import issue_token

PASSWORD = "a sample password"


def new_member(name, **fields):
    member = Member.objects.create_user(name, f"{name}@example.org", PASSWORD, **{"email_confirmed": True, **fields})
    EmailAddress.objects.create(user=member, email=member.email, verified=member.email_confirmed, primary=True)
    return member


def befriend(member, other, *, type="friend", trust=0.5, trust_back=0.5):
    Relationship.objects.create(source=member, target=other, type=type, trust=trust, agreed=True)
    Relationship.objects.create(source=other, target=member, type=type, trust=trust_back, agreed=True)


class Api:
    def __init__(self, member):
        self.client = Client(headers={"Authorization": f"Bearer {issue_token(member=member, name='tests')}"})

    def send(self, method, path, body=None, **options):
        if method != "get":
            options["content_type"] = "application/json"
        return getattr(self.client, method)(f"/api/v1{path}", body, **options)

    def upload(self, path, fields, **options):
        return self.client.post(f"/api/v1{path}", fields, **options)

    get = partialmethod(send, "get")
    post = partialmethod(send, "post")
    put = partialmethod(send, "put")
    patch = partialmethod(send, "patch")
    delete = partialmethod(send, "delete")
