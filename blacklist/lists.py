"""Bans from a list of names, and the list of bans as CSV."""

from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction
from django.utils.translation import gettext as _

from blacklist.bans import ban_members
from blacklist.models import Ban
from people.models import Member
from plaintext.files import FileError, MissingHeader, read_rows, read_table
from plaintext.spreadsheet import write_csv
from plumbing.imports import check_size, file_errors_refused

MAX_NAMES = 10_000
# The likeliest first: a table that has both "username" and "name" keeps real names in the second.
HEADINGS = ("username", "usernames", "user_name", "member", "members", "account", "user", "name", "names")


@dataclass(frozen=True)
class Preview:
    """A ban that is in force is never shortened or lengthened by an import."""

    to_ban: list[Member]
    already_banned: list[Member]


def preview_import(*, owner: Member, data: bytes | str) -> Preview:
    """What importing would do. Raises ValidationError, naming the first bad line."""
    with file_errors_refused():
        check_size(data)
        members = _members_in(data, owner)
    banned = set(owner.wall_bans.active().values_list("member", flat=True))
    return Preview(
        to_ban=[member for member in members if member.pk not in banned],
        already_banned=[member for member in members if member.pk in banned],
    )


@transaction.atomic
def import_bans(*, owner: Member, data: bytes | str, duration: timedelta | None) -> Preview:
    """Ban everyone on the list, or nobody."""
    preview = preview_import(owner=owner, data=data)
    ban_members(owner=owner, members=preview.to_ban, duration=duration, by=owner, reason=_("From an imported list."))
    return preview


def export_bans(*, owner: Member) -> str:
    """The active bans as CSV, which `import_bans` can read."""
    bans = owner.wall_bans.active().select_related("member").order_by("member__username")
    return write_csv([("member", "began", "ends", "why"), *map(_row, bans)])


def _row(ban: Ban) -> tuple[str, ...]:
    times = (moment.isoformat(timespec="seconds") if moment else "" for moment in (ban.began_at, ban.ends_at))
    return (ban.member.username, *times, ban.why_it_began)


def _members_in(data: bytes | str, owner: Member) -> list[Member]:
    lines: dict[str, int] = {}
    for line, cell in _cells(data):
        lines.setdefault(_name(cell), line)
        if len(lines) > MAX_NAMES:
            raise FileError(_("A list has at most %(limit)d names.") % {"limit": MAX_NAMES}, line)
    if not lines:
        raise FileError(_("There are no names in the list."))
    found = Member.objects.filter(is_active=True).in_bulk(lines, field_name="username")
    for name, line in lines.items():
        if name not in found:
            raise FileError(_("There is no member named “%(name)s”.") % {"name": name[:60]}, line)
        if found[name] == owner:
            raise FileError(_("You cannot ban yourself."), line)
    return [found[name] for name in lines]


def _cells(data: bytes | str) -> list[tuple[int, str]]:
    """The column of names where there is a header, and otherwise every cell."""
    rows = [row for row in read_rows(data) if not row.cells[0].startswith("#")]
    cells = [(row.line, cell) for row in rows for cell in row.cells if cell]
    first_row = {_name(cell) for line, cell in cells[:100] if line == rows[0].line}
    # A member may be called "name" or "user", so a list that opens with members is taken to have no header.
    if Member.objects.filter(username__in=first_row).count() == len(first_row):
        return cells
    for heading in HEADINGS:
        try:
            return [(row.line, row.values[heading]) for row in read_table(data, required=[heading])]
        except MissingHeader:
            continue
    return cells


def _name(cell: str) -> str:
    return cell.removeprefix("@").lower()
