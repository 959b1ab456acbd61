import errno
import subprocess

import pytest

from tests.ocr.pictures import picture_of
from tests.system.traffic import WALL, decided, post_picture

pytestmark = [pytest.mark.embedded, pytest.mark.slow]


@pytest.fixture
def small_site(idle):
    idle.home.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=32m", "tmpfs", idle.home], capture_output=True).returncode:
        pytest.skip("a small disk cannot be mounted by this user")
    yield idle
    idle.stop()
    subprocess.run(["umount", "--lazy", idle.home], check=True)


def test_a_full_disk_is_named_and_loses_no_draft(small_site):
    site = small_site
    site.add_members("owner", "author")
    site.serve()
    site.api("owner").patch("/me/wall", {"who_may_post": "members"})
    browser, ballast = site.signed_in("author"), site.home / "ballast"
    with pytest.raises(OSError, match=rf"Errno {errno.ENOSPC}"):
        ballast.write_bytes(bytes(32 * 2**20))

    # The database's log may have room for a few more posts.
    pages = (browser.submit("/@owner/posts", text=f"My careful words {number}") for number in range(200))
    page = next(page for page in pages if page.status_code != 302)
    answer = site.api("author").post(WALL, files={"image": ("a.png", picture_of("Hello"))})
    assert (page.status_code, answer.status_code) == (503, 503)
    assert "disk is full" in page.text
    assert "My careful words" in page.text
    assert "disk is full" in answer.json()["detail"]
    assert not site.is_healthy()

    ballast.unlink()
    assert decided(site, post_picture(site, "Room again")) == "published"
    assert site.rows("PRAGMA integrity_check") == [("ok",)]
