"""A whole site in one zip file: its database, uploads, secret key and models. Errors are `CommandError`s."""

import os
import shutil
import sqlite3
import subprocess
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path, PurePosixPath
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection

from filteredwall.migrating import migrate
from filteredwall.secret import KEY_FILE
from people.models import Member

DUMPS = {"sqlite": "database.sqlite3", "postgresql": "database.pgdump"}


def back_up(target: Path) -> None:
    """Safe while the site runs. The file appears only once it is whole, and only its owner may read it."""
    if not _has_tables():
        raise CommandError("There is no site to back up. Are FILTEREDWALL_HOME and DATABASE_URL as the site has them?")
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as scratch:
        dump, draft = Path(scratch, DUMPS[connection.vendor]), Path(scratch, "draft")
        # The database goes first: a file is stored before its row, so every row's file is then there to be found.
        _dump_database(dump)
        draft.touch(mode=0o600)
        with ZipFile(draft, "w", strict_timestamps=False) as archive:
            archive.write(dump, dump.name, ZIP_DEFLATED)
            archive.writestr(f"home/{KEY_FILE}", settings.SECRET_KEY)
            for path in settings.HOME.glob("models/**/*"):
                with suppress(FileNotFoundError):
                    if path.is_file():
                        archive.write(path, f"home/{path.relative_to(settings.HOME)}")
            for name in _stored_files():
                with suppress(FileNotFoundError), default_storage.open(name) as file:  # Unless deleted meanwhile.
                    archive.writestr(f"uploads/{name}", file.read())
        with draft.open("rb") as written:
            os.fsync(written.fileno())
        draft.replace(target)


def restore(source: Path) -> None:
    """Only into a site with no members, so that it can destroy nothing. If it is cut short, run it again."""
    if _has_tables() and Member.objects.exists():
        raise CommandError("This site has members. Restore into a new FILTEREDWALL_HOME, and a new database.")
    with _verified(source) as archive, tempfile.TemporaryDirectory(dir=settings.HOME) as scratch:
        for entry in archive.namelist():
            place, _, name = entry.partition("/")
            if place == "uploads" and not entry.endswith("/"):
                default_storage.delete(name)
                with archive.open(entry) as file:
                    default_storage.save(name, File(file))
            elif place == "home" and not entry.endswith("/"):
                path = settings.HOME / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.touch(mode=0o600)
                path.write_bytes(archive.read(entry))
        _load_database(Path(archive.extract(DUMPS[connection.vendor], scratch)))
    migrate()


def _verified(source: Path) -> ZipFile:
    try:
        with ZipFile(source) as archive:
            names, damaged = archive.namelist(), archive.testzip()
    except (BadZipFile, zlib.error):
        raise CommandError(f"{source} is damaged, or is not a backup.") from None
    if damaged:
        raise CommandError(f"{source} is damaged, at {damaged}.")
    vendors = [vendor for vendor, dump in DUMPS.items() if dump in names]
    if not vendors or any("//" in name or ".." in PurePosixPath(name).parts for name in names):
        raise CommandError(f"{source} is not a backup of Filtered Wall.")
    if connection.vendor not in vendors:
        raise CommandError(f"{source} holds a {vendors[0]} database, and this site uses {connection.vendor}.")
    return ZipFile(source)


def _has_tables() -> bool:
    return Member._meta.db_table in connection.introspection.table_names()


def _stored_files(folder: str = "") -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in files)
    for name in folders:
        yield from _stored_files(f"{folder}{name}/")


def _dump_database(dump: Path) -> None:
    if connection.vendor == "sqlite":
        with closing(sqlite3.connect(dump)) as copy:
            connection.connection.backup(copy)
    else:
        _run_postgres_tool("pg_dump", "--format=custom", f"--file={dump}")


def _load_database(dump: Path) -> None:
    if connection.vendor == "sqlite":
        with closing(sqlite3.connect(dump)) as copy:
            copy.backup(connection.connection)
        return
    # A newer version may have made tables that the dump does not know of, and so would not replace.
    with connection.cursor() as cursor:
        for table in connection.introspection.django_table_names(only_existing=True):
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)} CASCADE")
    options = ("--clean", "--if-exists", "--no-owner", "--no-privileges", "--single-transaction")
    _run_postgres_tool("pg_restore", *options, str(dump))


def _run_postgres_tool(tool: str, *arguments: str) -> None:
    if not shutil.which(tool):
        raise CommandError(f"{tool} is not installed. It comes with PostgreSQL's client.")
    (_psql, *login, name), secrets = connection.client.settings_to_cmd_args_env(connection.settings_dict, [])
    command = [tool, *login, "--no-password", f"--dbname={name}", *arguments]
    result = subprocess.run(command, env=os.environ | (secrets or {}), capture_output=True, text=True)
    if result.returncode:
        raise CommandError(f"{tool} failed: {result.stderr.strip()}")
