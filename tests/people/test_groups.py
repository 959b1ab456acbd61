import pytest
from django.urls import reverse

from people.groups import create_group


def test_a_group_through_the_api(owner, friend, stranger, api):
    client = api(owner)
    created = client.post("/me/groups", {"name": " book  club", "members": ["Friend"]})
    assert created.status_code == 201
    group = created.json()["id"]
    client.put(f"/me/groups/{group}/members/stranger")
    client.delete(f"/me/groups/{group}/members/friend")
    assert client.get("/me/groups").json()["items"] == [{"id": group, "name": "book club", "members": ["stranger"]}]
    assert client.delete(f"/me/groups/{group}").status_code == 204
    assert not owner.own_groups.exists()


@pytest.mark.parametrize(
    "body", [{"name": "ÉCOLE"}, {"name": " "}, {"name": "x" * 61}, {"name": "a", "members": ["b"]}]
)
def test_a_bad_group_is_refused(owner, api, body):
    create_group(owner=owner, name="école")
    assert api(owner).post("/me/groups", body).status_code == 422
    assert owner.own_groups.count() == 1


def test_a_group_is_private_even_from_those_on_it(owner, friend, api, signed_in):
    group = create_group(owner=owner, name="bores", members=[friend])
    assert api(friend).get("/me/groups").json()["items"] == []
    assert api(friend).delete(f"/me/groups/{group.pk}/members/friend").status_code == 404
    assert signed_in(friend).get(reverse("people:group", args=[group.pk])).status_code == 404


def test_a_group_through_the_pages(owner, friend, stranger, signed_in):
    client = signed_in(owner)
    page = client.post(reverse("people:groups"), {"name": "choir", "members": "@friend"}).url
    refused = client.post(page, {"members": "stranger, nobody"}).text
    assert "no member named “nobody”" in refused
    assert 'value="stranger, nobody"' in refused
    client.post(page, {"members": "stranger"})
    client.post(f"{page}/remove/friend")
    assert list(owner.own_groups.get().members.all()) == [stranger]
