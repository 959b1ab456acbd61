from datetime import timedelta

import pytest
from django.utils import timezone

from rules.models import Rule
from rules.presets import BALANCED, PRESETS
from tests.rules.written import at_least, give_rule

FULL = {
    "creators": {
        "attributes": [{"name": "age", "op": "<", "value": 16}],
        "relationships": [{"of": "Friend", "type": "friend", "max_depth": 2, "min_trust": 0.1}],
        "members": ["friend"],
    },
    "content": {"all": [{"class": "sex", "min": 0.8}, {"not": {"any": [{"tag": "Art"}, {"domain": "Art.example"}]}}]},
    "action": "notify",
    "name": "Youngsters",
    "paused": True,
    "expires_at": "2099-01-01T00:00:00Z",
}


def test_a_rule_reads_back_as_it_was_sent_until_it_is_deleted(api, owner, friend):
    client = api(owner)
    created = client.post("/me/rules", FULL)
    assert created.status_code == 201
    rule = created.json()
    assert {key: rule[key] for key in FULL} == FULL
    assert rule["sentence"].startswith("Hold posts that look sexual (80% or more) and (are not tagged #Art and do not")
    assert client.get("/me/rules").json()["items"][0] == client.get(f"/me/rules/{rule['id']}").json() == rule
    assert client.delete(f"/me/rules/{rule['id']}").status_code == 204
    assert client.delete(f"/me/rules/{rule['id']}").status_code == 404


def test_an_action_alone_is_a_rule(api, owner):
    assert api(owner).post("/me/rules", {"action": "block"}).json()["sentence"] == "Block every post from anyone."


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({}, "action"),
        ({"action": "flag"}, "Only a site rule can flag"),
        ({"action": "block", "contents": {"has": "link"}}, "contents"),
        ({"action": "block", "content": {"any": [{"class": "sex", "min": 2}]}}, "content.any.0.min"),
        ({"action": "block", "content": {"any": [{"has": "link"}] * 50_000}}, "at most 64"),
        ({"action": "block", "creators": {"members": ["ghost"]}}, "ghost"),
        ({"action": "block", "creators": {"relationships": [{"max_depth": 10**9}]}}, "max_depth"),
        ({"action": "block", "expires_at": "2020-01-01T00:00:00Z"}, "already passed"),
        ({"action": "block", "expires_at": "9999-12-31T23:59:59-12:00"}, "out of range"),
    ],
)
def test_a_bad_rule_is_refused_by_name(api, owner, body, cause):
    response = api(owner).post("/me/rules", body)
    assert response.status_code == 422
    assert cause in response.json()["detail"]
    assert owner.rules.count() == len(BALANCED)


def test_a_wall_has_at_most_200_rules(api, owner):
    Rule.objects.bulk_create(Rule(owner=owner, action="notify") for _ in range(199 - len(BALANCED)))
    assert api(owner).post("/me/rules", {"action": "block"}).status_code == 201
    assert "at most 200" in api(owner).post("/me/rules", {"action": "block"}).json()["detail"]
    assert api(owner).put("/me/preset", {"preset": "child-safe"}).status_code == 422
    assert owner.rules.count() == 200


def test_an_edit_changes_only_what_it_names(api, owner, friend):
    client = api(owner)
    rule = client.post("/me/rules", FULL).json()
    changes = {"content": None, "paused": False, "expires_at": None}
    edited = client.patch(f"/me/rules/{rule['id']}", changes).json()
    assert {key: edited[key] for key in FULL} == FULL | changes
    assert client.patch(f"/me/rules/{rule['id']}", {"action": None}).status_code == 422
    assert client.patch(f"/me/rules/{rule['id']}", {"creators": {"groups": ["none"]}}).status_code == 422


def test_a_rule_can_be_paused_after_it_expired_or_its_member_left(api, owner, stranger):
    rule = give_rule(owner, creators={"members": ["stranger"]})
    stranger.delete()
    owner.rules.update(expires_at=timezone.now() - timedelta(days=1))
    assert api(owner).patch(f"/me/rules/{rule.pk}", {"paused": True}).json()["paused"]


def test_nobody_reaches_anothers_rule_or_the_sites(api, owner, stranger):
    client = api(stranger)
    for rule in (give_rule(owner), give_rule(None)):
        path = f"/me/rules/{rule.pk}"
        answers = client.get(path), client.patch(path, {"paused": True}), client.delete(path)
        assert [answer.status_code for answer in answers] == [404] * 3


def test_a_preset_replaces_the_last_and_keeps_what_the_owner_wrote_or_edited(api, owner):
    client = api(owner)
    edited, paused = owner.rules.order_by("pk")[:2]
    client.patch(f"/me/rules/{edited.pk}", {"content": at_least("violence", 0.3)})
    client.patch(f"/me/rules/{paused.pk}", {"paused": True})
    own = give_rule(owner, content={"has": "link"})

    for preset in client.get("/presets").json()["items"]:
        added = client.put("/me/preset", {"preset": preset["id"]}).json()["items"]
        assert [rule["sentence"] for rule in added] == [rule["sentence"] for rule in preset["rules"]]
        assert set(owner.rules.values_list("pk", flat=True)) == {edited.pk, own.pk, *(rule["id"] for rule in added)}
    assert ", ".join(PRESETS) in client.put("/me/preset", {"preset": "lax"}).json()["detail"]
