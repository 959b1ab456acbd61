"""A backup, and what `restore` refuses. tests/system/test_backups.py restores a whole site."""

from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection

from filteredwall.backups import DUMPS


def archive_of(path, *names):
    with ZipFile(path, "w") as archive:
        for name in names:
            archive.writestr(name, "some contents")
    return path


def test_a_backup_holds_the_database_the_key_and_the_uploads(transactional_db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"
    default_storage.save("pictures/ab/abc.png", ContentFile(b"pixels"))
    call_command("backup", tmp_path / "site.zip")
    with ZipFile(tmp_path / "site.zip") as archive:
        assert b"people_member" in archive.read(DUMPS[connection.vendor])
        assert archive.read("home/secret-key").decode() == settings.SECRET_KEY
        assert archive.read("uploads/pictures/ab/abc.png") == b"pixels"


def test_a_backup_to_nowhere_is_refused(db, tmp_path):
    with pytest.raises(CommandError, match="No such file or directory"):
        call_command("backup", tmp_path / "missing" / "site.zip")


def test_a_site_with_members_is_never_overwritten(owner, tmp_path):
    with pytest.raises(CommandError, match="has members"):
        call_command("restore", archive_of(tmp_path / "site.zip", *DUMPS.values()))


@pytest.mark.parametrize("names", [["holiday.jpg"], [*DUMPS.values(), "home/../x"], [*DUMPS.values(), "home//x"]])
def test_another_zip_file_is_refused(db, tmp_path, names):
    with pytest.raises(CommandError, match="not a backup"):
        call_command("restore", archive_of(tmp_path / "site.zip", *names))


def test_the_other_kind_of_database_is_refused(db, tmp_path):
    [other] = set(DUMPS.values()) - {DUMPS[connection.vendor]}
    with pytest.raises(CommandError, match=f"this site uses {connection.vendor}"):
        call_command("restore", archive_of(tmp_path / "site.zip", other))


@pytest.mark.parametrize("damage", [lambda data: data[:-30], lambda data: data.replace(b"some", b"same")])
def test_a_damaged_backup_is_refused(db, tmp_path, damage):
    path = archive_of(tmp_path / "site.zip", *DUMPS.values())
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(CommandError, match="damaged"):
        call_command("restore", path)
