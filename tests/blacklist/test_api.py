import pytest

from blacklist.rulebook import MAX_BLACKLIST_RULES, replace_rules
from blacklist.spec import BlacklistRuleSpec
from tests.blacklist.posting import UNDER_16, ban_on, give_rule, share

EXAMPLE = {
    "creators": UNDER_16,
    "blocked_share": {"min": 0.5, "scope": "wall", "window": "P7D", "min_attempts": 1},
    "times_banned": {"min": 2, "scope": "site", "window": "P30D"},
    "duration": "P3D",
}


@pytest.mark.parametrize(
    "rule",
    [
        EXAMPLE,
        {"creators": UNDER_16, "duration": None},
        {"times_banned": {"min": 1, "window": "P365D"}, "duration": "PT48H"},
    ],
)
def test_a_rule_reads_back_as_sent(api, owner, rule):
    response = api(owner).post("/me/blacklist-rules", rule)
    assert response.status_code == 201
    made = response.json()
    assert made == {"id": made["id"], "sentence": made["sentence"], **rule}
    assert api(owner).get("/me/blacklist-rules").json() == {"items": [made], "next": None}


def test_a_rule_reads_back_as_a_sentence(api, owner):
    assert api(owner).post("/me/blacklist-rules", EXAMPLE).json()["sentence"] == (
        "Ban anyone whose age is under 16 from my wall for 3 days when 50% or more of their posts here in the last "
        "7 days were blocked and they were banned 2 or more times across the site in the last 30 days."
    )


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ({"duration": "P3D"}, "at least one condition"),
        ({"creators": {"members": []}}, "at least one condition"),
        ({"blocked_share": share(1.5)}, "blocked_share.min"),
        ({"blocked_share": share(scope="world")}, "scope"),
        ({"blocked_share": share(window="a week")}, "ISO 8601"),
        ({"blocked_share": share(), "duration": "PT0S"}, "duration"),
        ({"blocked_share": share(), "duration": "P99999Y"}, "duration"),
        ({"times_banned": {"min": 0}}, "times_banned.min"),
        ({"blocked": share()}, "blocked"),
        ({"creators": {"members": ["nobody"]}}, "nobody"),
        ({"abusive_posts": {"min": 1}}, "site’s own"),
    ],
)
def test_a_bad_rule_is_refused_with_its_cause(api, owner, rule, cause):
    response = api(owner).post("/me/blacklist-rules", rule)
    assert response.status_code == 422
    assert cause in response.json()["detail"]


def test_only_its_owner_changes_or_deletes_a_rule(api, owner, friend):
    path = f"/me/blacklist-rules/{give_rule(owner, **EXAMPLE).pk}"
    assert api(friend).get(path).status_code == api(friend).delete(path).status_code == 404
    assert api(friend).put(path, EXAMPLE).status_code == 404
    assert api(owner).put(path, EXAMPLE | {"duration": "P1D"}).json()["duration"] == "P1D"
    assert api(owner).delete(path).status_code == 204
    assert api(owner).get(path).status_code == 404
    assert api(owner).get(f"/me/blacklist-rules/{10**30}").status_code == 404


def test_replacing_rules_keeps_those_that_stay_and_a_wall_has_a_limit(api, owner):
    kept, _gone = give_rule(owner, **EXAMPLE), give_rule(owner, creators=UNDER_16)
    replace_rules(owner=owner, specs=[BlacklistRuleSpec.model_validate(EXAMPLE)] * MAX_BLACKLIST_RULES)
    assert kept in owner.blacklist_rules.all()
    assert all(rule.definition == EXAMPLE for rule in owner.blacklist_rules.all())
    assert "at most 50" in api(owner).post("/me/blacklist-rules", EXAMPLE).json()["detail"]


def test_ban_list_unban_and_history(api, owner, friend, stranger, wait):
    response = api(owner).post("/me/bans", {"member": "Stranger", "duration": "P3D", "reason": "Rude."})
    assert response.status_code == 201
    assert response.json().items() >= {"member": "stranger", "duration": "P3D", "active": True}.items()
    assert api(owner).get("/me/bans").json()["items"] == [response.json()]
    assert api(friend).get("/me/bans").json()["items"] == []
    assert api(friend).delete("/me/bans/stranger").status_code == 404
    assert api(owner).delete("/me/bans/stranger").status_code == 204
    api(owner).post("/me/bans", {"member": "friend", "duration": "PT1H"})
    wait(hours=1)
    assert api(owner).get("/me/bans").json()["items"] == []
    history = api(owner).get("/me/ban-history").json()["items"]
    assert [(ban["why_it_began"], ban["why_it_ended"]) for ban in history] == [
        ("By hand", "Its time ran out"),
        ("By hand: Rude.", "Lifted"),
    ]


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ({"member": "nobody"}, 404),
        ({"member": "owner"}, 422),
        ({"member": "stranger", "duration": "-P1D"}, 422),
        ({"member": "stranger", "reason": "x" * 501}, 422),
    ],
)
def test_a_bad_ban_is_refused(api, owner, stranger, body, status):
    assert api(owner).post("/me/bans", body).status_code == status
    assert not ban_on(stranger, owner)


def test_an_import_can_be_previewed(api, owner, stranger):
    for preview in (True, False):
        answer = api(owner).post("/me/ban-imports", {"text": "stranger", "preview": preview}).json()
        assert answer == {"banned": ["stranger"], "already_banned": []}
        assert bool(ban_on(stranger, owner)) != preview
