"""The admins' list of schools and employers, and importing it from a spreadsheet."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from people.validation.models import Institution
from people.validation.spelling import name_key
from plaintext.files import FileError, MissingHeader, Record, read_lines, read_table
from plumbing.imports import check_size

COLUMN_NAMES = {
    **dict.fromkeys(["institution", "institution_name", "organisation", "organization", "school_name"], "name"),
    **dict.fromkeys(["type", "category"], "kind"),
}
KIND_NAMES = {
    **dict.fromkeys(["school", "college", "university"], Institution.Kind.SCHOOL),
    **dict.fromkeys(["employer", "company", "work"], Institution.Kind.EMPLOYER),
}
MAX_NAME = 200


@dataclass
class Preview:
    new: list[Institution] = field(default_factory=list)
    already_listed: int = 0
    errors: list[str] = field(default_factory=list)


def preview_import(data: bytes | str, *, kind: str = "") -> Preview:
    """What importing the file would do. `kind` is for the rows that give none."""
    preview, listed = Preview(), set(Institution.objects.values_list("kind", "key"))
    try:
        records = _records(data, kind)
    except FileError as error:
        return Preview(errors=[str(error)])
    for record in records:
        try:
            institution = _institution(record, kind)
        except FileError as error:
            preview.errors.append(str(error))
            continue
        if (institution.kind, institution.key) in listed:
            preview.already_listed += 1
        else:
            listed.add((institution.kind, institution.key))
            preview.new.append(institution)
    return preview


@transaction.atomic
def add_institutions(institutions: Iterable[Institution]) -> None:
    Institution.objects.bulk_create(institutions, batch_size=300, ignore_conflicts=True)


def _records(data: bytes | str, kind: str) -> list[Record]:
    check_size(data)
    try:
        records = read_table(data, required=["name"], aliases=COLUMN_NAMES)
    except MissingHeader:
        if not kind:
            raise
        records = [Record(line, {"name": text}) for line, text in read_lines(data)]
    if not records:
        raise FileError(_("The file lists nothing."))
    return records


def _institution(record: Record, default_kind: str) -> Institution:
    name = " ".join(record.values["name"].split())
    kind = record.values.get("kind", "").strip() or default_kind
    if not name_key(name):
        raise FileError(_("There is no name."), record.line)
    if len(name) > MAX_NAME:
        raise FileError(_("A name has at most %(limit)d characters.") % {"limit": MAX_NAME}, record.line)
    if name_key(kind) not in KIND_NAMES:
        raise FileError(
            _("The kind must be “school” or “employer”, not “%(kind)s”.") % {"kind": kind[:40]}, record.line
        )
    return Institution(name=name, kind=KIND_NAMES[name_key(kind)], key=name_key(name))
