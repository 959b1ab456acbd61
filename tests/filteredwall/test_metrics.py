import logging

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.ocr.pictures import picture_of


@pytest.mark.parametrize(("token", "offered"), [("", ""), ("", "Bearer "), ("right", ""), ("right", "Bearer wröng")])
def test_metrics_are_not_public(signed_in, moderator, settings, token, offered):
    settings.METRICS_TOKEN = token
    assert signed_in(moderator).get("/metrics", headers={"Authorization": offered}).status_code == 404


def test_metrics_show_requests_and_waiting_posts(client, api, owner, settings):
    settings.METRICS_TOKEN = "right"
    api(owner).upload("/walls/owner/posts", {"image": SimpleUploadedFile("a.png", picture_of("Hello"))})
    page = client.get("/metrics", headers={"Authorization": "Bearer right"}).text
    assert 'method="POST",route="/api/v1/walls/<name>/posts",status="201"' in page
    assert "filteredwall_checking_posts 1.0" in page
    assert 'filteredwall_recent_posts{outcome="checking"} 1.0' in page
    assert 'filteredwall_up{part="database"} 1.0' in page
    assert 'filteredwall_up{part="broker"} 1.0' in page


def test_a_request_is_logged_by_its_route_alone(signed_in, owner, caplog):
    with caplog.at_level(logging.INFO, "filteredwall.requests"):
        signed_in(owner).get("/@owner?q=private")
    assert caplog.messages == ["GET /@<str:name> 200"]
