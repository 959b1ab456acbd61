"""Short ways to raise a flag and to rule on it, through HTTP."""

from django.test import Client
from django.urls import reverse

from tests.cast import Api
from walls.moderation.models import Flag

QUEUE = "/admin/moderation/flag/"


def report(member, post, concern="spam", **body):
    return Api(member).post(f"/posts/{post['id']}/reports", {"concern": concern, **body})


def appeal(author, post, **body):
    return Api(author).post(f"/posts/{post['id']}/appeals", body)


def flag_of(post):
    return Flag.objects.filter(post=post["id"]).earliest("pk")


def client_of(member):
    client = Client()
    client.force_login(member)
    return client


def rule(moderator, flag, ruling, *, turn=None, **fields):
    """Send the form on a flag's page, as it stands now unless `turn` says otherwise."""
    turn = Flag.objects.get(pk=flag.pk).turn if turn is None else turn
    form = {"ruling": ruling, "why": "a reason", "harmful": "on", "days": "7", f"turn-{flag.pk}": turn, **fields}
    return client_of(moderator).post(reverse("admin:moderation_flag_change", args=[flag.pk]), form)
