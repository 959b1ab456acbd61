import pytest
from django.utils import timezone

from classifier import service
from people import graph
from rules.models import Rule
from tests.cast import befriend, new_member
from tests.walls.posting import BORDERLINE, KIND, THREAT, alerts, listed, review, seen_by, upload, write
from walls import deciding
from walls.models import Post

pytestmark = pytest.mark.usefixtures("scripted")


@pytest.mark.parametrize(("text", "status"), [(KIND, "published"), (BORDERLINE, "held"), (THREAT, "blocked")])
def test_a_new_wall_has_balanced_rules(friend, text, status):
    assert write(friend, text)["status"] == status


def test_the_worked_example(api, owner, friend, stranger):
    owner.rules.all().delete()
    api(owner).patch("/me/wall", {"who_may_post": "members"})
    rule = {
        "creators": {"relationships": [{"type": "friend", "max_depth": 10, "min_trust": 0.1}]},
        "content": {"class": "sex", "min": 0.8, "tolerance": 0.05},
        "action": "block",
    }
    assert api(owner).post("/me/rules", rule).status_code == 201
    texts = ["sex=0.85", "sex=0.77", "sex=0.70"]
    assert [write(friend, text)["status"] for text in texts] == ["blocked", "held", "published"]
    assert [write(stranger, text)["status"] for text in texts] == ["published"] * 3


def test_an_owner_skips_their_own_rules_but_not_the_sites(owner):
    assert write(owner, THREAT)["status"] == "published"
    Rule.objects.create(owner=None, creators={}, content={"class": "violence", "min": 0.9}, action="block")
    post = write(owner, THREAT)
    assert post["status"] == "blocked"
    assert review(owner, post, "approve").status_code == 403


def test_a_banned_author_is_blocked_unread(api, owner, friend):
    api(owner).post("/me/bans", {"member": "friend", "duration": "P1D"})
    post = write(friend, KIND)
    assert post["status"] == "blocked"
    assert "banned" in post["reason"]
    assert seen_by(owner, post)["decision"]["memberships"] == {}


def test_a_blacklist_rule_bans_after_a_decision_and_tells_the_owner(api, owner, friend):
    rule = {"blocked_share": {"min": 0.5, "scope": "wall", "window": "P7D", "min_attempts": 1}, "duration": "P3D"}
    api(owner).post("/me/blacklist-rules", rule)
    write(friend, THREAT)
    assert write(friend, KIND)["status"] == "blocked"
    assert alerts(owner) == ["banned"]


def test_a_filtered_word_is_named_only_if_the_owner_allows_it(api, owner, friend):
    api(owner).post("/me/word-filters", {"word": "turnip"})
    post = write(friend, "a t.u.r.n.i.p")
    assert (post["status"], "not welcome" in post["reason"], "turnip" in post["reason"]) == ("blocked", True, False)
    api(owner).patch("/me/wall", {"reveal_words": True})
    assert "“turnip”" in write(friend, "a turnip")["reason"]


def test_a_word_filter_outranks_a_publish_rule(api, owner, friend):
    api(owner).post("/me/rules", {"creators": {"members": ["friend"]}, "action": "publish"})
    api(owner).post("/me/word-filters", {"word": "turnip", "action": "notify"})
    assert [write(friend, text)["status"] for text in (THREAT, "turnip")] == ["published", "held"]


def test_rules_see_links_and_hashtags(api, owner, friend):
    content = {"any": [{"domain": "shop.example"}, {"tag": "spoiler"}]}
    api(owner).post("/me/rules", {"content": content, "action": "block"})
    texts = ["see https://www.shop.example/x", "#Spoiler he lives", "see https://myshop.example"]
    assert [write(friend, text)["status"] for text in texts] == ["blocked", "blocked", "published"]


def test_the_decision_keeps_each_rule_as_it_read_then(owner, friend):
    post = write(friend, THREAT)
    owner.rules.all().delete()
    decision = seen_by(owner, post)["decision"]
    assert decision["memberships"]["violence"] == 0.95
    assert decision["model_version"] == "scripted"
    assert [rule["action"] for rule in decision["rules"] if not rule["site"]] == ["block"]


@pytest.mark.parametrize("error", [service.ModelError("gone"), ZeroDivisionError()])
def test_a_step_that_cannot_finish_holds_the_post(monkeypatch, owner, friend, stranger, error):
    def fail(*args):
        raise error

    monkeypatch.setattr(service, "classify", fail)
    post = write(friend, KIND)
    assert (post["status"], post["text"]) == ("held", KIND)
    assert "could not be checked" in seen_by(owner, post)["decision"]["reasons"][0]
    assert listed(stranger) == []


def test_a_graph_search_past_its_budget_moves_to_a_worker(monkeypatch, workers, owner, friend):
    judge = deciding.judge

    def hurried(content, creator, **options):
        if not creator.unhurried:
            raise graph.SearchTooLarge
        return judge(content, creator, **options)

    monkeypatch.setattr(deciding, "judge", hurried)
    with workers():
        post = write(friend, THREAT)
        assert (post["status"], seen_by(owner, post)) == ("checking", 404)
    assert seen_by(friend, post)["status"] == "blocked"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"text": " \n"}, "needs some text"),
        ({"text": "x" * 5001}, "5,000 characters"),
        ({"text": "a\x00b"}, "NUL"),
        ({"text": "\ud800"}, "surrogates"),
        ({"text": 5}, "text"),
        ({"txet": "hello"}, "txet"),
        ("{", "not valid JSON"),
        ([], "JSON object"),
    ],
)
def test_bad_input_names_its_cause_and_stores_nothing(api, friend, body, cause):
    response = api(friend).post("/walls/owner/posts", body)
    assert response.status_code == 422
    assert cause in response.json()["detail"]
    assert not Post.objects.exists()


def test_the_longest_post_is_checked_to_its_end(friend):
    assert write(friend, THREAT.rjust(5000, "é"))["status"] == "blocked"


@pytest.mark.parametrize("fields", [{"email_confirmed": False}, {"suspended_at": timezone.now()}])
def test_unconfirmed_and_suspended_members_cannot_post(api, owner, fields):
    member = new_member("member", **fields)
    befriend(owner, member)
    for wall in ("owner", "member"):
        assert api(member).post(f"/walls/{wall}/posts", {"text": KIND}).status_code == 403


def test_posting_is_limited_and_resumes(api, settings, time_machine, friend):
    time_machine.move_to(timezone.now(), tick=False)
    settings.POSTS_PER_MINUTE = 2
    write(friend, KIND)
    write(friend, KIND)
    refused = api(friend).post("/walls/owner/posts", {"text": KIND})
    assert (refused.status_code, refused["Retry-After"]) == (429, "60")
    time_machine.shift(61)
    write(friend, KIND)


def test_an_idempotency_key_makes_one_post(api, owner, friend):
    key = {"headers": {"Idempotency-Key": "abc"}}
    assert write(friend, KIND, **key) == write(friend, KIND, **key)
    assert api(friend).post("/walls/owner/posts", {"text": "other words"}, **key).status_code == 409
    write(owner, KIND, **key)  # A key is its author's own.
    assert Post.objects.count() == 2


def test_a_comment_is_judged_by_the_wall_that_it_lands_on(api, monkeypatch, owner, friend, stranger):
    post = write(friend, KIND)
    path = f"/posts/{post['id']}/comments"
    contexts, classify = [], service.classify
    monkeypatch.setattr(service, "classify", lambda text, context: contexts.append(context) or classify(text))
    assert [api(friend).post(path, {"text": text}).json()["status"] for text in ("yes", THREAT)] == [
        "published",
        "blocked",
    ]
    assert contexts == [KIND, KIND]
    assert api(stranger).post(path, {"text": "hello"}).status_code == 403
    assert listed(stranger, path) == ["yes"]
    assert listed(stranger) == [KIND]


def test_an_unpublished_post_takes_no_comments(api, friend):
    post = write(friend, BORDERLINE)
    assert api(friend).post(f"/posts/{post['id']}/comments", {"text": KIND}).status_code == 409


@pytest.mark.parametrize("picture", [{"images": upload(b"a picture")}, {"image": "not a file"}])
def test_a_picture_sent_in_the_wrong_way_is_refused_rather_than_dropped(api, friend, picture):
    answer = api(friend).upload("/walls/owner/posts", {"text": KIND, **picture})
    assert (answer.status_code, "“image”" in answer.json()["detail"]) == (422, True)
    assert not Post.objects.exists()
