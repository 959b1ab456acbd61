"""Each part started by its own command, with its own home folder, as on separate machines."""

import os
import re
from contextlib import ExitStack
from urllib.parse import urljoin

import pytest

from tests.system.servers import new_database
from tests.system.site import Site, eventually
from tests.system.traffic import WALL, at_once, decided, post_picture


@pytest.mark.slow
@pytest.mark.skipif(not os.environ.get("REDIS_URL"), reason="REDIS_URL names no Redis test server")
def test_two_web_servers_two_workers_and_beat_share_one_site(tmp_path, bucket):
    with ExitStack() as stack:
        shared = {
            "DATABASE_URL": stack.enter_context(new_database()),
            "REDIS_URL": os.environ["REDIS_URL"],
            "FILTEREDWALL_SECRET_KEY": "a sample key",
            "FILTEREDWALL_LOG_LEVEL": "info",
            **bucket,
        }
        east, west, back = (stack.enter_context(Site(tmp_path / name, **shared)) for name in ("east", "west", "back"))
        back.start("worker", "default")
        back.start("worker", "images")
        back.start("beat")
        at_once(lambda: east.serve("web"), lambda: west.serve("web"))
        east.add_members("owner")
        west.tokens = east.tokens

        post_id = post_picture(east, "Happy birthday", author="owner")
        assert decided(west, post_id) == "published"
        [post] = west.api("owner").get(WALL).json()["items"]
        picture = west.api("owner").session.get(urljoin(west.url, post["images"][0]["url"]), timeout=60)
        assert picture.headers["Content-Type"].startswith("image/")
        assert not list(tmp_path.glob("*/home/uploads"))
        eventually(lambda: re.search(r"walls.tasks.sweep\S+ succeeded", back.output))

        east.run("backup", "site.zip")
        with new_database() as url, Site(tmp_path / "copy", DATABASE_URL=url) as copy:
            copy.run("restore", str(east.folder / "site.zip"))
            assert [path.read_bytes() for path in copy.home.glob("uploads/pictures/*/*")] == [picture.content]
    assert "SIGABRT" not in east.output + west.output
