"""Tests against real processes. Each `site` runs on SQLite alone, and again on PostgreSQL and Redis."""

import os
from contextlib import ExitStack

import pytest

from tests.system.servers import Redis, new_database
from tests.system.site import Client, Site


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not os.environ.get("SLOW_TESTS"):
        pytest.skip("slow fault and install tests run with SLOW_TESTS=1")


@pytest.fixture(scope="module", params=[pytest.param("embedded", marks=pytest.mark.embedded), "servers"])
def backend(request):
    return request.param


@pytest.fixture(scope="module")
def new_site(backend, tmp_path_factory):
    """`new_site()` has a database and a broker of its own, and has not been started."""
    with ExitStack() as stack:

        def make(**settings):
            if backend == "embedded":
                return stack.enter_context(Site(tmp_path_factory.mktemp("site"), **settings))
            settings["DATABASE_URL"] = stack.enter_context(new_database())
            redis = stack.enter_context(Redis(tmp_path_factory.mktemp("redis")))
            site = stack.enter_context(Site(tmp_path_factory.mktemp("site"), REDIS_URL=redis.url, **settings))
            site.redis = redis
            return site

        yield make


@pytest.fixture(scope="module")
def served(new_site):
    site = new_site(FILTEREDWALL_METRICS_TOKEN="sample-token")
    site.add_members("owner", "author", "other")
    site.serve()
    assert site.api("owner").patch("/me/wall", {"who_may_post": "members"}).ok
    assert site.api("owner").post("/me/word-filters", {"word": "turnip"}).ok
    assert site.api("owner").post("/me/word-filters", {"word": "parsnip", "action": "notify"}).ok
    return site


@pytest.fixture
def site(served):
    """A running site that a module's tests share. Its owner's wall blocks "turnip" and holds "parsnip"."""
    seen = len(served.output)
    yield served
    print(served.output[seen:][-8000:])


@pytest.fixture
def idle(tmp_path):
    """A brand-new site on SQLite."""
    with Site(tmp_path / "site") as site:
        yield site


@pytest.fixture
def bucket():
    """The settings for an S3 bucket on a mock server."""
    from moto.server import ThreadedMotoServer

    server = ThreadedMotoServer("127.0.0.1", port=0, verbose=False)
    server.start()
    url = "http://{}:{}".format(*server.get_host_and_port())
    assert Client(url).send("PUT", "/wall").ok
    yield {
        "FILTEREDWALL_S3_BUCKET": "wall",
        "AWS_ENDPOINT_URL": url,
        "AWS_ACCESS_KEY_ID": "sample",
        "AWS_SECRET_ACCESS_KEY": "sample",
        "AWS_DEFAULT_REGION": "us-east-1",
        "AWS_EC2_METADATA_DISABLED": "true",
        "no_proxy": "127.0.0.1",
    }
    server.stop()
