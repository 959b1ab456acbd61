import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse


def upload(file):
    return {"file": SimpleUploadedFile("settings.json", json.dumps(file).encode("utf-16"))}


def test_the_api(api, owner, file):
    client = api(owner)
    original = client.get("/me/settings").json()
    preview = client.put("/me/settings?preview=true", file).json()
    assert client.get("/me/settings").json() == original
    assert client.put("/me/settings", file).json() == preview
    assert client.get("/me/settings").json() == file


def test_the_api_names_a_bad_line(api, owner):
    response = api(owner).put("/me/settings", "{\n,")
    assert response.status_code == 422
    assert response.json()["detail"].startswith("Line 2:")


def test_the_page_previews_and_then_imports(signed_in, owner, file):
    client = signed_in(owner)
    preview = client.post(reverse("transfer:index"), upload(file))
    assert "Description: Pond life" in preview.text
    assert not owner.word_filters.exists()
    client.post(reverse("transfer:index"), {"text": preview.context["form"].cleaned_data["text"], "confirm": ""})
    assert client.get(reverse("transfer:export")).json() == file


def test_a_refused_file_need_not_be_chosen_again(signed_in, owner, stranger, file):
    stranger.delete()
    client = signed_in(owner)
    refused = client.post(reverse("transfer:index"), upload(file))
    assert "no member named" in refused.text
    again = {"text": refused.context["form"]["text"].value(), "skip_strangers": "on"}
    assert client.post(reverse("transfer:index"), again).context["preview"].left_out == ["stranger"]


def test_the_page_asks_for_a_file(signed_in, owner):
    assert "Choose a file." in signed_in(owner).post(reverse("transfer:index")).text
