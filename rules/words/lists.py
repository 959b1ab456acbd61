"""Word lists in and out. An import is all or nothing, and leaves alone the filters that the owner already has."""

from dataclasses import dataclass
from itertools import islice

import pydantic
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from people.access import members_named
from people.models import Member
from plaintext.files import without_fence
from plaintext.spreadsheet import write_csv
from plumbing.imports import check_size, file_errors_refused
from plumbing.refusals import explain
from rules.words.filters import add_filters, new_among, specs_of
from rules.words.formats import COLUMNS, Format, Listed, possible_title, read_list, recognise
from rules.words.models import MAX_FILTERS, WordAction
from rules.words.spec import FilterSpec

# Lists repeat themselves, so a longer one than a wall can hold may still fit.
_MAX_READ = 2 * MAX_FILTERS


@dataclass(frozen=True)
class ImportedWords:
    format: Format
    new: list[FilterSpec]
    skipped: int
    """Words that the owner has already, or that the list repeats."""
    warning: str


def import_list(
    *,
    owner: Member,
    text: str,
    preview: bool,
    format: Format | None = None,
    category: str = "",
    action: WordAction = WordAction.BLOCK,
) -> ImportedWords:
    """`category` and `action` are for words to which the list gives none. A refusal names the first bad line."""
    with file_errors_refused():
        check_size(text)
        text = without_fence(text)
        format = format or recognise(text)
        listed = list(islice(read_list(text, format), _MAX_READ + 1))
        warning = _title_warning(text, format)
    if not listed:
        raise ValidationError(_("There are no words in the list."))
    if len(listed) > _MAX_READ:
        raise ValidationError(
            _("The list is too long: a wall has at most %(most)s word filters.") % {"most": f"{MAX_FILTERS:,}"}
        )
    known_names: set[str] = set()
    specs = [_spec(each, {"category": category, "action": action}, known_names) for each in listed]
    new = new_among(specs, owner=owner) if preview else add_filters(owner=owner, specs=specs)
    return ImportedWords(format, new, skipped=len(specs) - len(new), warning=warning)


def export_list(*, owner: Member) -> str:
    """The filters as CSV, which `import_list` can read."""
    rows = [(spec.word, spec.category, " ".join(spec.applies_to), spec.action) for spec in specs_of(owner)]
    return write_csv([COLUMNS, *rows])


def _title_warning(text: str, format: Format) -> str:
    title = possible_title(text, format)
    message = _("Line %(line)d, “%(text)s”, is read as a phrase to filter. If it is a title, put “# ” before it.")
    return message % {"line": title.line, "text": title.cells[0]} if title else ""


def _spec(listed: Listed, defaults: dict[str, str], known_names: set[str]) -> FilterSpec:
    given = {name: value for name, value in listed.parts.items() if value}
    try:
        spec = FilterSpec.model_validate({"word": listed.word, **defaults, **given})
        if not known_names.issuperset(spec.applies_to):
            known_names.update(member.username for member in members_named(spec.applies_to))
    except (pydantic.ValidationError, ValidationError) as error:
        raise ValidationError(f"{listed.where}: {explain(error).removeprefix('word: ')}") from None
    return spec
