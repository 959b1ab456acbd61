import json

import pytest
from django.core.exceptions import ValidationError

from rules.words.checking import check_words
from tests.cast import new_member
from walls.transfer.document import export_settings
from walls.transfer.importing import import_settings

HEAD = {"format": "filteredwall-settings", "version": 1}


def load(owner, file, preview=False, **options):
    return import_settings(owner=owner, text=json.dumps(file), preview=preview, **options)


def test_a_file_round_trips_and_takes_effect(owner, friend, file):
    load(owner, file)
    assert export_settings(owner=owner) == file
    assert check_words(["pirates"], author=friend, owner=owner).verdict == "blocked"


def test_a_new_walls_settings_undo_an_import(owner, file):
    original = export_settings(owner=owner)
    load(owner, file)
    load(owner, original)
    assert export_settings(owner=owner) == original


def test_importing_twice_changes_nothing(owner, file):
    def rows():
        related = (owner.rules, owner.blacklist_rules, owner.wall_bans, owner.own_groups)
        return [set(each.values_list("pk")) for each in related]

    load(owner, file)
    before = rows()
    assert load(owner, file).changes == []
    assert rows() == before


def test_a_preview_tells_the_changes_and_makes_none(owner, file):
    original = export_settings(owner=owner)
    preview = load(owner, file, preview=True)
    assert export_settings(owner=owner) == original
    changes = {change.part: change for change in preview.changes}
    assert changes["Word filters"].added == ["*rat* (block; pests)", "pâté (hold; only from stranger)"]
    assert len(changes["Rules"].removed) == len(original["rules"])
    assert load(owner, file) == preview


def test_a_part_that_is_left_out_stays(owner, file):
    load(owner, file)
    load(owner, {**HEAD, "allowed_words": [], "groups": file["groups"]})
    assert export_settings(owner=owner) == {**file, "allowed_words": []}


def test_a_ban_that_has_run_out_is_not_brought_back(owner, friend):
    load(owner, {**HEAD, "bans": [{"member": "friend", "ends_at": "2020-01-01T00:00:00Z"}]})
    assert not owner.wall_bans.exists()


def test_a_rule_that_outlived_its_group_can_still_be_taken_along(owner, file):
    load(owner, file)
    owner.own_groups.all().delete()
    other = new_member("other")
    load(other, export_settings(owner=owner))
    assert export_settings(owner=other)["rules"] == file["rules"]


def test_strangers_are_left_out_only_when_asked_and_widen_nothing(owner, stranger, file):
    stranger.delete()
    with pytest.raises(ValidationError, match="groups, entry 1: There is no member named “stranger”"):
        load(owner, file)
    assert load(owner, file, skip_strangers=True).left_out == ["stranger"]
    assert export_settings(owner=owner) == {
        **file,
        "groups": [{"name": "Book club", "members": ["friend"]}],
        **{part: file[part][:1] for part in ("rules", "word_filters", "bans")},
    }


@pytest.mark.parametrize(
    ("part", "entry", "message"),
    [
        ("groups", {"name": "book  CLUB"}, "groups, entry 2: You already have"),
        ("groups", {"name": ""}, "groups, entry 2: name"),
        ("rules", {"action": "burn"}, "rules, entry 3, action"),
        ("rules", {"action": "flag"}, "rules, entry 3: Only a site rule"),
        ("rules", {"action": "block", "creators": {"groups": ["choir"]}}, "rules, entry 3: .*choir"),
        ("word_filters", {"word": "*"}, "word_filters, entry 3, word: That would match"),
        ("allowed_words", 7, "allowed_words, entry 2"),
        ("blacklist_rules", {}, "blacklist_rules, entry 2: .*condition"),
        ("bans", {"member": "owner"}, "bans, entry 3: You cannot ban yourself"),
        ("bans", {"member": "friend", "ends_at": "9999-12-31T23:59:59-12:00"}, "bans, entry 3, ends_at"),
    ],
)
def test_a_bad_entry_is_named_and_nothing_changes(owner, file, part, entry, message):
    original = export_settings(owner=owner)
    file[part].append(entry)
    with pytest.raises(ValidationError, match=message):
        load(owner, file)
    assert export_settings(owner=owner) == original


@pytest.mark.parametrize(
    ("document", "message"),
    [([], "not a wall’s settings"), ({**HEAD, "version": 2}, "version 1"), ({**HEAD, "rulez": []}, "rulez")],
)
def test_other_files_are_refused(owner, document, message):
    with pytest.raises(ValidationError, match=message):
        load(owner, document)
