import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse_lazy

from people.validation.institutions import add_institutions, preview_import
from people.validation.models import Institution
from tests.cast import new_member

pytestmark = pytest.mark.django_db
IMPORT = reverse_lazy("admin:validation_institution_import")
LIST = 'name,kind\nSt Mary\'s School,school\n"Müller, Sons & Co",employer\n'


@pytest.fixture
def admin(signed_in):
    return signed_in(new_member("root", is_staff=True, is_superuser=True))


def upload(client, text):
    return client.post(IMPORT, {"file": SimpleUploadedFile("list.csv", text.encode())})


def names(preview):
    return [(institution.name, institution.kind) for institution in preview.new]


def test_an_import_is_previewed_and_adds_each_name_once(admin):
    assert "New: 2. Already on the list: 1." in upload(admin, LIST + "the st. marys school,School\n").text
    assert not Institution.objects.exists()
    admin.post(IMPORT, {"confirm": ""})
    assert Institution.objects.count() == 2
    assert "New: 0." in upload(admin, LIST).text


def test_a_file_with_errors_names_each_line_and_imports_nothing(admin):
    errors = upload(admin, LIST + ",school\nAcme,shop\n").context["preview"].errors
    assert [error[:6] for error in errors] == ["Line 4", "Line 5"]
    admin.post(IMPORT, {"confirm": ""})
    assert not Institution.objects.exists()


def test_a_spreadsheets_file_reads_like_a_clean_one():
    saved = "Our list;\r\n\r\nType;Name\r\nSchool;St Mary's School\r\n;\r\nCompany;Müller, Sons & Co\r\n"
    assert names(preview_import(saved.encode("utf-16"))) == names(preview_import(LIST)) != []


def test_a_plain_list_needs_its_kind():
    assert "header" in preview_import("Acme, Inc\n").errors[0]
    assert names(preview_import("Acme, Inc\n", kind="employer")) == [("Acme, Inc", "employer")]


def test_moderators_cannot_import(checker):
    assert upload(checker, LIST).status_code == 403


def test_names_are_checked_only_where_there_is_a_list(owner, api, progress):
    add_institutions(preview_import("St Mary's School", kind="school").new)
    api(owner).patch("/me/profile", {"school": "st. marys school", "employer": "Acme"})
    assert progress(owner)["notes"] == []
    api(owner).patch("/me/profile", {"school": "Hilltop"})
    assert progress(owner)["notes"] == ["“Hilltop” is not on this site's list of schools."]


def test_listing_a_name_answers_the_notes_about_it(owner, api, admin, progress, workers):
    add_institutions(preview_import(LIST).new)
    api(owner).patch("/me/profile", {"school": "Hilltop"})
    with workers():
        admin.post(reverse_lazy("admin:validation_institution_add"), {"name": "Hilltop", "kind": "school"})
    assert progress(owner)["notes"] == []
