"""With the shipped model, really refitted."""

from datetime import timedelta

import pytest
import time_machine
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone

from classifier import versions
from classifier.service import ModelError, classify, model_version
from tests.walls.moderation.flags import client_of
from tests.walls.posting import review, write
from walls.models import Revision
from walls.moderation import tasks
from walls.moderation.learning.following import catch_up
from walls.moderation.models import Act, Correction, Flag, Refit

PAGE = "/admin/moderation/refit/"
SLANG = "come and join the tulip circle, we meet at {} o'clock"


@pytest.fixture(autouse=True)
def machine(db, tmp_path, monkeypatch, settings):
    """`machine("other")` moves this process to a machine with its own home folder, and the same storage."""
    settings.MEDIA_ROOT = tmp_path / "storage"

    def move_to(name):
        monkeypatch.setenv("FILTEREDWALL_HOME", str(tmp_path / name))

    move_to("first")
    return move_to


@pytest.fixture
def correct(friend):
    def as_spam(count):
        for hour in range(count):
            flag = Flag.objects.create(author=friend, was_stopped=False)
            Correction.objects.create(flag=flag, text=SLANG.format(hour), classes=["spam"])

    return as_spam


@pytest.fixture
def press(admin, workers):
    def press(**form):
        with workers():
            return client_of(admin).post(PAGE, form)

    return press


@pytest.fixture
def candidate(correct, press):
    correct(30)
    press(learn="")
    return Refit.objects.get()


def test_a_candidate_is_promoted_and_rolled_back_on_every_machine(candidate, press, admin, machine):
    shipped, before = model_version(), classify(SLANG.format(99)).classes["spam"]
    assert shipped != candidate.version
    assert "AUC on the fixed check set" in client_of(admin).get(PAGE).text

    press(promote=candidate.pk, why="Better")
    assert model_version() == candidate.version
    assert classify(SLANG.format(99)).classes["spam"] > before
    machine("second")
    catch_up()
    assert model_version() == candidate.version

    press(roll_back=candidate.version, why="Worse")
    assert "no longer live" in press(roll_back=candidate.version, why="Twice").text
    machine("first")
    catch_up()
    assert model_version() == shipped
    assert list(Act.objects.values_list("action", "why")) == [("roll_back", "Worse"), ("promote", "Better")]


def test_a_damaged_candidate_is_not_promoted(candidate, press):
    name = f"models/{candidate.version}.zip"
    default_storage.delete(name)
    default_storage.save(name, ContentFile(b"not a model"))
    assert "could not be fetched" in press(promote=candidate.pk, why="Better").text
    catch_up()
    assert (versions.live_name(), Act.objects.count()) == ("shipped", 0)


def test_a_machine_that_cannot_fetch_keeps_its_model(candidate, press, machine):
    press(promote=candidate.pk, why="Better")
    default_storage.delete(f"models/{candidate.version}.zip")
    machine("second")
    with pytest.raises(ModelError):
        catch_up()
    assert versions.live_name() == "shipped"


def test_a_newer_candidate_replaces_one_that_was_passed_over(candidate, correct, press):
    correct(5)
    press(learn="")
    assert "out of date" in press(promote=candidate.pk, why="Late").text
    assert default_storage.listdir("models")[1] == [f"{Refit.objects.first().version}.zip"]


def test_too_few_corrections_are_named_as_the_cause(correct, press, admin):
    correct(3)
    press(learn="")
    assert "there are 3" in client_of(admin).get(PAGE).text


def test_the_sweep_queues_a_dropped_refit_again(correct, admin, workers):
    correct(12)
    client_of(admin).post(PAGE, {"learn": ""})
    assert "already learning" in client_of(admin).post(PAGE, {"learn": ""}).text
    with time_machine.travel(timezone.now() + timedelta(minutes=2)), workers():
        tasks.sweep()
    assert Refit.objects.get().state == "ready"


def test_a_refit_that_keeps_killing_its_worker_is_given_up():
    refit = Refit.objects.create()
    Refit.objects.update(attempts=2)
    tasks.refit(refit.pk)
    assert Refit.objects.get().state == "failed"


def test_an_owners_review_teaches_nothing(owner, friend):
    review(owner, write(friend, SLANG.format(1)), "reject")
    assert Revision.objects.get().reviewed_at
    assert not Correction.objects.exists()
