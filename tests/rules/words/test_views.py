import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from rules.words import filters
from rules.words.spec import FilterSpec

IMPORT = {"action": "block", "format": "", "category": "", "text": ""}


@pytest.fixture
def client(signed_in, owner):
    return signed_in(owner)


def give(owner, *words, **parts):
    filters.add_filters(owner=owner, specs=[FilterSpec(word=word, **parts) for word in words])


def listed(response):
    return [each.word for each in response.context["page"].items]


def test_add_a_filter(client, owner, friend):
    form = {"word": "<b>toad", "action": "notify", "category": "pond", "applies_to": "@Friend,"}
    response = client.post(reverse("words:list"), form, follow=True)
    assert filters.specs_of(owner) == [FilterSpec(**{**form, "applies_to": ["friend"]})]
    assert "&lt;b&gt;toad" in response.text
    assert "<b>toad" not in response.text


def test_a_refused_form_keeps_what_was_typed(client):
    response = client.post(reverse("words:list"), {"word": "**", "action": "block", "applies_to": "nobody"})
    assert set(response.context["form"].errors) == {"word", "applies_to"}
    assert 'value="**"' in response.text


def test_search_categories_and_pages(client, owner):
    give(owner, "toad", "newt", category="pond")
    give(owner, *(f"word{number}" for number in range(50)))
    assert listed(client.get(reverse("words:list"), {"search": "TOA"})) == ["toad"]
    assert listed(client.get(reverse("words:list"), {"category": "pond"})) == ["newt", "toad"]
    assert listed(client.get(client.get(reverse("words:list")).context["page"].next)) == ["newt", "toad"]


def test_the_page_makes_as_many_queries_for_many_filters_as_for_one(client, owner, friend, django_assert_num_queries):
    give(owner, "toad", applies_to=["friend"])
    client.get(reverse("words:list"))
    with CaptureQueriesContext(connection) as for_one:
        client.get(reverse("words:list"))
    count = len(for_one)
    give(owner, *(f"word{number}" for number in range(30)), applies_to=["friend"], category="many")
    with django_assert_num_queries(count):
        client.get(reverse("words:list"))


def test_delete(client, signed_in, owner, stranger):
    give(owner, "toad", "newt", category="pond")
    give(owner, "rat", "mouse")
    url = reverse("words:delete", args=[owner.word_filters.get(word="rat").pk])
    assert signed_in(stranger).post(url).status_code == 404
    assert client.post(f"{url}?search=r").url.endswith("?search=r")
    assert client.post(reverse("words:delete-category")).status_code == 422
    assert listed(client.post(reverse("words:delete-category") + "?category=pond", follow=True)) == ["mouse"]


def test_allowed_words_and_trying_a_text(client, owner):
    def tried():
        return client.post(reverse("words:try"), {"text": "a strategy"}).text

    give(owner, "*rat*")
    assert "would block" in tried()
    assert listed(client.post(reverse("words:allowed"), {"word": "strategy"}, follow=True)) == ["strategy"]
    assert "let this through" in tried()
    client.post(reverse("words:delete-allowed", args=[owner.allowed_words.get().pk]))
    assert "would block" in tried()


def test_an_import_is_previewed_first(client, owner):
    file = SimpleUploadedFile("words.csv", "pâté,toad".encode("cp1252"))
    preview = client.post(reverse("words:import"), {**IMPORT, "file": file})
    assert "2 word filters to add" in preview.text
    assert not owner.word_filters.exists()
    confirmed = {**IMPORT, "text": preview.context["options"]["text"], "confirm": ""}
    assert listed(client.post(reverse("words:import"), confirmed, follow=True)) == ["toad", "pâté"]


def test_a_refused_file_can_be_mended_on_the_page(client):
    response = client.post(reverse("words:import"), {**IMPORT, "file": SimpleUploadedFile("words.txt", b"toad\n*")})
    assert "Line 2:" in response.text
    assert "toad\n*</textarea>" in response.text


def test_a_workbook_is_named(client):
    response = client.post(reverse("words:import"), {**IMPORT, "file": SimpleUploadedFile("a.xlsx", b"PK\x03\x04")})
    assert "Excel workbook" in response.text
