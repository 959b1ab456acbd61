import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from rules.words import filters

FILTERS = "/me/word-filters"


def test_add_list_and_delete(api, owner, friend):
    client = api(owner)
    body = {"word": " Red   car ", "category": "cars", "applies_to": ["FRIEND"], "action": "notify"}
    response = client.post(FILTERS, body)
    created = response.json()
    assert response.status_code == 201
    assert created == {**body, "id": created["id"], "word": "Red car", "applies_to": ["friend"], "everyone": False}
    assert client.get(FILTERS).json() == {"items": [created], "next": None}
    assert client.delete(f"{FILTERS}/{created['id']}").status_code == 204
    assert client.get(FILTERS).json()["items"] == []


def test_a_filter_blocks_everyone_by_default(api, owner):
    created = api(owner).post(FILTERS, {"word": "toad", "applies_to": None}).json()
    assert (created["action"], created["everyone"]) == ("block", True)


def test_a_word_is_kept_once_for_the_same_members(api, owner, friend):
    client = api(owner)
    first = client.post(FILTERS, {"word": "жаба"}).json()
    again = client.post(FILTERS, {"word": "ЖАБА", "action": "notify"}).json()
    client.post(FILTERS, {"word": "жаба", "applies_to": ["friend"]})
    assert (again["id"], again["action"]) == (first["id"], "notify")
    assert len(client.get(FILTERS, {"search": "Жаб"}).json()["items"]) == 2


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"word": "*"}, "every post"),
        ({"word": "\u200b "}, "every post"),
        ({"word": "a" * 101}, "100 characters"),
        ({"word": "toad", "action": "publish"}, "action"),
        ({"word": "toad", "applies_to": ["nobody"]}, "nobody"),
        ({"word": "toad", "aplies_to": []}, "aplies_to"),
        ({"word": None}, "word"),
    ],
)
def test_bad_filters_are_refused(api, owner, body, cause):
    response = api(owner).post(FILTERS, body)
    assert response.status_code == 422
    assert cause in response.json()["detail"]
    assert not owner.word_filters.exists()


@pytest.mark.parametrize(("path", "limit"), [(FILTERS, "MAX_FILTERS"), ("/me/allowed-words", "MAX_ALLOWED")])
def test_limits(api, owner, monkeypatch, path, limit):
    monkeypatch.setattr(filters, limit, 1)
    client = api(owner)
    assert [client.post(path, {"word": word}).status_code for word in ("toad", "newt", "toad")] == [201, 422, 201]
    assert len(client.get(path).json()["items"]) == 1


@pytest.mark.parametrize("path", [FILTERS, "/me/allowed-words"])
def test_words_are_their_owners_alone(api, owner, stranger, path):
    created = api(owner).post(path, {"word": "toad"}).json()
    assert api(stranger).get(path).json()["items"] == []
    assert api(stranger).delete(f"{path}/{created['id']}").status_code == 404
    assert api(owner).delete(f"{path}/{10**30}").status_code == 404
    assert api(owner).delete(f"{path}/{created['id']}").status_code == 204


def test_import_and_export(api, owner):
    def send(**options):
        file = SimpleUploadedFile("words.txt", "pâté\n=toad".encode("utf-16"))
        return api(owner).upload(f"{FILTERS}/import", {"file": file, "category": "menu", **options}).json()

    preview = send(preview=True)
    assert [spec["word"] for spec in preview["new"]] == ["pâté", "=toad"]
    assert not owner.word_filters.exists()
    assert send() == preview
    assert '"\'=toad","menu"' in api(owner).get(f"{FILTERS}/export").text
