from datetime import timedelta

import pydantic
import pytest
from django.core.exceptions import ValidationError

from plumbing.addresses import client_address
from plumbing.durations import Duration, in_words
from plumbing.limits import spend
from plumbing.refusals import TooMany
from plumbing.schemas import parse_json

DURATION = pydantic.TypeAdapter(Duration)


@pytest.mark.parametrize("written", ["P3D", "PT12H", "P1DT30M", "P400D"])
def test_a_duration_reads_back_as_written(written):
    assert DURATION.dump_python(DURATION.validate_python(written), mode="json") == written


@pytest.mark.parametrize("written", [3, "3 days", "P0D", "-P1D", "P99999D", "Pizza"])
def test_a_bad_duration_is_refused(written):
    with pytest.raises(pydantic.ValidationError):
        DURATION.validate_python(written)


def test_a_duration_in_words():
    assert in_words(timedelta(hours=1, minutes=30, seconds=5)) == "1 hour 30 minutes"


@pytest.mark.parametrize("data", ['{"a\\u0000": 1}', '[["\\ud800"]]', "NaN", "[" * 100_000, "9" * 5_000, b"\xff"])
def test_json_that_could_not_be_stored_is_refused(data):
    with pytest.raises(ValidationError):
        parse_json(data)


def test_limits_are_counted_apart(db):
    spend("one", by=1, limit=1)
    spend("one", by=2, limit=1)
    spend("two", by=1, limit=1)
    with pytest.raises(TooMany):
        spend("one", by=1, limit=1)


@pytest.mark.parametrize(
    ("proxies", "address"), [(0, "127.0.0.1"), (1, "192.0.2.2"), (2, "192.0.2.1"), (3, "127.0.0.1")]
)
def test_only_trusted_proxies_name_the_client(rf, settings, proxies, address):
    settings.TRUSTED_PROXIES = proxies
    assert client_address(rf.get("/", headers={"X-Forwarded-For": "192.0.2.1, 192.0.2.2"})) == address


def test_a_nul_in_an_address_is_refused(api, signed_in, owner):
    assert api(owner).get("/walls/a%00/posts").status_code == 400
    assert signed_in(owner).get("/@owner?before=%00").status_code == 400


def test_a_huge_request_is_refused_unread(api, owner):
    response = api(owner).post("/walls/owner/posts", {}, CONTENT_LENGTH=str(2**30))
    assert (response.status_code, "too large" in response.json()["detail"]) == (413, True)
