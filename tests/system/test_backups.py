"""The commands, end to end. The refusals are in tests/filteredwall/test_backups.py."""

import pytest

from tests.system.traffic import decided, post_picture

PROMOTE_A_COPY = "from classifier import versions as v; v.promote(v.save(v.load(v.SHIPPED)))"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.slow
def test_a_running_site_is_restored_elsewhere(new_site, tmp_path):
    old, new, backup = new_site(), new_site(), tmp_path / "site.zip"
    old.add_members("owner")
    old.run("shell", "--command", PROMOTE_A_COPY)
    old.serve()
    browser = old.signed_in("owner")
    post_id = post_picture(old, "Happy birthday", author="owner")
    assert decided(old, post_id) == "published"
    old.run("backup", str(backup))
    assert backup.stat().st_mode & 0o777 == 0o600
    assert "has members" in old.run("restore", str(backup), check=False).stderr
    old.stop()

    new.run("migrate")  # As when a site was started once before its admin thought of the backup.
    new.run("restore", str(backup))
    new.serve()
    new.tokens, browser.base = old.tokens, new.url
    assert "Look at this" in browser.get("/@owner").text  # The session is signed with the secret key.
    assert post_picture(new, "Many more", author="owner") > post_id
    assert contents(old.home / "uploads").items() < contents(new.home / "uploads").items()
    assert contents(new.home / "models") == contents(old.home / "models") != {}
