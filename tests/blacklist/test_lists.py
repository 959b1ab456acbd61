import pytest
from django.core.exceptions import ValidationError

from blacklist.bans import ban_member
from blacklist.lists import export_bans, import_bans, preview_import
from blacklist.models import Ban
from tests.cast import new_member


@pytest.fixture(autouse=True)
def _members(friend, stranger):
    pass


def names(owner, data):
    return [member.username for member in preview_import(owner=owner, data=data).to_ban]


@pytest.mark.parametrize(
    "data",
    [
        b"friend\nstranger",
        b"\xef\xbb\xbf @Friend \r\n\r\nSTRANGER\r\nfriend\r\n",
        "friend\rstranger\r".encode("utf-16"),
        b"friend, stranger,",
        b"# pests\nfriend;stranger",
        b"Our list\n\nName;Username\nFred Smith;friend\nSue Jones;stranger\n",
        "Member,note\nfriend,café\nstranger,\n".encode("cp1252"),
    ],
)
def test_lists_as_people_save_them(owner, data):
    assert names(owner, data) == ["friend", "stranger"]
    assert not Ban.objects.exists()


def test_a_member_called_name_is_not_a_header(owner):
    new_member("name")
    assert names(owner, "friend\nname\nstranger") == ["friend", "name", "stranger"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("friend\n\nnobody\nstranger", "Line 3: There is no member named “nobody”"),
        ("friend\nowner", "Line 2: You cannot ban yourself"),
        ("member,note\nfriend,x\n,y", "Line 3"),
        (" \n", "no names"),
        ("\n".join(f"n{number}" for number in range(10_001)), "at most 10000"),
        (b"a" * (5 * 1024 * 1024 + 1), "5 MB"),
    ],
    ids=["unknown", "oneself", "no name", "empty", "too many", "too large"],
)
def test_a_bad_list_bans_nobody(owner, data, message):
    with pytest.raises(ValidationError, match=message):
        import_bans(owner=owner, data=data, duration=None)
    assert not Ban.objects.exists()


def test_an_import_leaves_bans_in_force_as_they_are(owner, friend, stranger):
    ban = ban_member(owner=owner, member=friend, duration=None, by=owner)
    result = import_bans(owner=owner, data="friend\nstranger", duration=None)
    assert (result.to_ban, result.already_banned) == ([stranger], [friend])
    assert ban in Ban.objects.active()


def test_an_export_can_be_imported_by_another_owner(owner, friend, stranger):
    ban_member(owner=owner, member=stranger, duration=None, by=owner, reason='=1+1, "or"\nworse')
    assert names(friend, export_bans(owner=owner).encode()) == ["stranger"]
