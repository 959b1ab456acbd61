import pytest
from django.urls import reverse

from tests.cast import befriend, new_member
from tests.walls.posting import KIND, THREAT, review, write


@pytest.fixture
def reviewed(owner, friend):
    def review_all(decision, *texts):
        for text in texts:
            review(owner, write(friend, text), decision)

    return review_all


@pytest.fixture
def offered(api, owner):
    return lambda: api(owner).get("/me/suggestions").json()["items"]


def test_approvals_raise_a_threshold_no_further_than_they_must(api, owner, friend, stranger, reviewed, offered):
    reviewed("approve", "offensive=0.55", "offensive=0.6")
    assert offered() == []
    reviewed("approve", "offensive=0.66")
    [suggestion] = offered()
    assert suggestion["sentence"] == "Block posts that look offensive (90% or more; hold from 70%)."
    assert suggestion["evidence"].startswith("You approved 3 posts")
    assert (suggestion["kind"], len(suggestion["posts"])) == ("threshold", 3)

    accept = f"/me/suggestions/{suggestion['id']}/accept"
    assert [api(member).post(accept).status_code for member in (stranger, owner, owner)] == [409, 200, 409]
    assert [write(friend, f"offensive={level}")["status"] for level in (0.66, 0.7)] == ["published", "held"]


def test_rejections_make_a_rule_block_sooner(reviewed, offered):
    reviewed("reject", "hate=0.66", "hate=0.7", "hate=0.75")
    assert [each["sentence"] for each in offered()] == ["Block posts that look hateful (65% or more; hold from 50%)."]


def test_mixed_reviews_suggest_nothing(reviewed, offered):
    reviewed("approve", *["offensive=0.6"] * 3)
    reviewed("reject", *["offensive=0.6"] * 3)
    assert offered() == []


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("political=0.82", "Hold posts that look political (80% or more)."),
        ("see https://www.shop.example/sale", "Block posts that link to shop.example."),
        ("he dies #spoiler", "Block posts that are tagged #spoiler."),
    ],
)
def test_removals_suggest_a_new_rule(signed_in, owner, friend, reviewed, offered, text, sentence):
    reviewed("reject", *[text] * 3)
    client, url = signed_in(owner), reverse("tuning:suggestions")
    assert sentence in client.get(url).text
    assert "Nothing to suggest" in client.post(url, {"accept": offered()[0]["id"]}, follow=True).text
    assert write(friend, text)["status"] != "published"


def test_nothing_is_suggested_that_would_catch_what_the_owner_left_alone(friend, reviewed, offered):
    reviewed("reject", *["political=0.8"] * 3)
    for _ in range(4):
        write(friend, "political=0.9")
    assert offered() == []


def test_a_dismissed_subject_stays_away(api, owner, reviewed, offered):
    reviewed("reject", *["political=0.8"] * 3)
    assert api(owner).delete(f"/me/suggestions/{offered()[0]['id']}").status_code == 204
    reviewed("reject", "political=0.6")
    assert offered() == []


def test_bans_by_hand_suggest_a_blacklist_rule(api, owner, offered):
    for name, texts in {"ann": [KIND, THREAT, THREAT], "bo": [KIND] * 3, "cy": [THREAT] * 3}.items():
        assert offered() == []
        befriend(owner, author := new_member(name))
        for text in texts:
            write(author, text)
        api(owner).post("/me/bans", {"member": name, "duration": "P3D"})
    [suggestion] = offered()
    assert "You banned ann and cy" in suggestion["evidence"]
    assert (suggestion["rule"]["blocked_share"]["min"], suggestion["rule"]["duration"]) == (0.5, "P3D")
    api(owner).post(f"/me/suggestions/{suggestion['id']}/accept")
    assert (owner.blacklist_rules.count(), offered()) == (1, [])


def test_the_page_costs_the_same_however_many_reviews(signed_in, owner, reviewed, django_assert_max_num_queries):
    reviewed("approve", *["offensive=0.6"] * 15)
    client = signed_in(owner)
    with django_assert_max_num_queries(14):
        assert "You approved 15 posts" in client.get(reverse("tuning:suggestions")).text
