import pytest
from django.urls import reverse

from classifier import service
from people.models import Member


def sign_up(client, name):
    return client.post("/accounts/signup/", {"username": name, "email": "new@example.org", "password1": "a long one 9"})


@pytest.mark.parametrize("name", ["owner_is_a_loser", "go.die.owner", "i-hate-muslims"])
def test_an_abusive_username_is_refused(db, client, name):
    page = sign_up(client, name).text
    assert "reads as abuse" in page
    assert name in page
    assert not Member.objects.exists()


@pytest.mark.parametrize("name", ["Dick Smith", "Fanny Black", "Phuc Le", "Isis Slaughter", "Dragon Slayer", "محمد"])
def test_names_that_only_look_rude_are_accepted(friend, api, name):
    assert api(friend).patch("/me/profile", {"display_name": name}).json()["display_name"] == name


def test_an_abusive_display_name_changes_nothing(friend, api):
    answer = api(friend).patch("/me/profile", {"display_name": "Owner is a fat cow", "city": "Leeds"})
    assert answer.status_code == 422
    assert answer.json()["detail"].startswith("display_name: That name reads as abuse")
    assert Member.objects.filter(pk=friend.pk, display_name="", city="").exists()


def test_the_page_keeps_a_refused_name_in_its_field_and_shows_it_nowhere_else(friend, signed_in):
    client, url = signed_in(friend), reverse("people:edit-profile")
    form = {field.name: field.value() or "" for field in client.get(url).context["form"]}
    page = client.post(url, form | {"display_name": "I will kill you"}).text
    assert "reads as abuse" in page
    assert page.count("I will kill you") == 1


def test_a_name_that_an_admin_set_does_not_stop_other_changes(friend, api):
    Member.objects.filter(pk=friend.pk).update(display_name="Stupid Idiot")
    assert api(friend).patch("/me/profile", {"display_name": "Stupid Idiot", "city": "Leeds"}).status_code == 200


def test_no_name_passes_unchecked_while_the_model_is_damaged(db, client, monkeypatch):
    def damaged():
        raise service.ModelError("damaged")

    monkeypatch.setattr(service, "live_model", damaged)
    assert "cannot be checked just now" in sign_up(client, "newcomer").text
    assert not Member.objects.exists()
