from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from classifier import service
from classifier.classes import CLASSES, Classification
from rules.assistant.interview import Answer, Progress, next_step
from rules.assistant.samples import live_samples
from tests.cast import new_member
from tests.people.creators.browserless import submitted
from tests.rules.written import at_least, give_rule


def answers_of(client, classes, accepts):
    progress = {"classes": classes, "answers": []}
    while message := client.post("/me/assistant/next", progress).json()["message"]:
        progress["answers"].append({"id": message["id"], "accept": accepts(float(message["text"].split()[1]))})
    return progress


def lower_bounds(owner, name):
    leaves = [rule.content for rule in owner.rules.order_by("pk") if rule.content.get("class") == name]
    return [leaf["min"] - leaf.get("tolerance", 0) for leaf in leaves]


def test_thirty_different_non_neutral_messages_cover_every_class(samples):
    progress, shown = Progress(), []
    while message := next_step(progress).message:
        shown.append(message)
        progress.answers.append(Answer(id=message.id, accept=max(message.memberships) < 0.6))
    assert len(set(shown)) == len(shown) == 30
    assert {message.topic for message in shown} == set(CLASSES)
    assert all(any(message.memberships) for message in shown)


def test_the_result_replaces_ready_made_rules_for_the_classes_asked_about(samples, api, owner):
    client = api(owner)
    give_rule(owner, "notify", at_least("hate", 0.95))
    for limit in (0.8, 0.3):
        progress = answers_of(client, ["hate"], lambda level, limit=limit: level < limit)
        assert {answer["id"].split("-")[0] for answer in progress["answers"]} == {"hate"}
        assert client.post("/me/assistant/save", progress).status_code == 201
        assert lower_bounds(owner, "hate") == [0.95, pytest.approx(limit, abs=0.051)]
    assert lower_bounds(owner, "sex") == [pytest.approx(0.5)]


def test_accepting_everything_removes_the_rule(samples, api, owner):
    api(owner).post("/me/assistant/save", answers_of(api(owner), ["spam"], lambda level: True))
    assert lower_bounds(owner, "spam") == []


@pytest.mark.parametrize(
    ("progress", "cause"),
    [
        ({}, "at least one"),
        ({"classes": ["rude"]}, "The classes are"),
        ({"answers": [{"id": "nothing", "accept": True}]}, "no sample message"),
    ],
)
def test_refusals(samples, api, owner, progress, cause):
    assert cause in api(owner).post("/me/assistant/save", progress).json()["detail"]


def test_the_pages_warn_first_and_can_undo_and_skip(samples, signed_in, owner):
    client, ask = signed_in(owner), reverse("rules:assistant-ask")
    assert "many are nasty" in client.get(ask, follow=True).text
    first = client.post(reverse("rules:assistant"), {"classes": ["spam"]}, follow=True).context["message"]
    for _ in range(2):
        assert "Message 2 of 6" in client.post(ask, {"id": first.id, "answer": "reject"}, follow=True).text
    assert client.post(ask, {"undo": first.id}, follow=True).context["message"] == first
    assert "no answers to learn from" in client.post(ask, {"skip": "spam"}, follow=True).text


def test_a_child_has_to_opt_in_to_sexual_messages(signed_in):
    child = new_member("child", born=timezone.localdate() - timedelta(days=12 * 365))
    ticked = submitted(signed_in(child).get(reverse("rules:assistant")).text).getlist("classes")
    assert set(CLASSES) - set(ticked) == {"sex"}


def test_memberships_are_kept_for_one_model_only(db, monkeypatch):
    def promote(version, level):
        monkeypatch.setattr(service, "model_version", lambda: version)
        monkeypatch.setattr(service, "classify", lambda text: Classification(False, dict.fromkeys(CLASSES, level), 0))
        return live_samples()[0].memberships[0]

    assert [promote("first", 0.1), promote("first", 0.2), promote("second", 0.3)] == [0.1, 0.1, 0.3]


def test_without_a_model_it_says_so(api, owner, monkeypatch):
    def missing():
        raise service.ModelError("missing")

    monkeypatch.setattr(service, "model_version", missing)
    response = api(owner).post("/me/assistant/next", {})
    assert (response.status_code, "missing or damaged" in response.json()["detail"]) == (503, True)
