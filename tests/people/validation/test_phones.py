import re
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread
from urllib.parse import parse_qs

import pytest
from django.urls import reverse
from django.utils import timezone

from people.validation import sms

NUMBER = "+12025550143"


@pytest.fixture
def send_code(api, capsys):
    def send(member, number=NUMBER):
        assert api(member).put("/me/phone", {"number": number}).status_code == 200
        return re.search(r": (\d{6}) ", capsys.readouterr().out)[1]

    return send


@pytest.fixture
def confirm(api):
    return lambda member, code: api(member).post("/me/phone/confirm", {"code": code})


@pytest.fixture
def twilio(settings, monkeypatch):
    """A stand-in for Twilio on loopback, which keeps what it `received` and answers with its `status`."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.received = self.path, parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
            self.send_response(server.status)
            self.end_headers()
            self.wfile.write(b"{}")

    settings.TWILIO_ACCOUNT_SID, settings.TWILIO_AUTH_TOKEN, settings.TWILIO_FROM = "ACsample", "sample", "+12025550100"
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.status = 201
        client = sms.twilio_client()
        client.api.base_url = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(sms, "twilio_client", lambda: client)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_a_confirmed_phone_verifies_until_it_is_removed(owner, send_code, confirm, api, progress):
    code = send_code(owner, "+1 (202) 555-0143")
    assert progress(owner).items() >= {"verified": False, "code_sent_to": NUMBER}.items()
    assert confirm(owner, f"{code[:3]} {code[3:]}").json().items() >= {"verified": True, "phone": NUMBER}.items()
    assert confirm(owner, code).status_code == 422
    api(owner).delete("/me/phone")
    assert not progress(owner)["verified"]


@pytest.mark.parametrize(("wrong_tries", "minutes", "status"), [(4, 9, 200), (5, 0, 422), (0, 11, 422)])
def test_a_code_has_five_tries_and_ten_minutes(owner, send_code, confirm, time_machine, wrong_tries, minutes, status):
    code = send_code(owner)
    for _ in range(wrong_tries):
        assert "not the code" in confirm(owner, "wrong").json()["detail"]
    time_machine.move_to(timezone.now() + timedelta(minutes=minutes))
    assert confirm(owner, code).status_code == status


def test_a_number_verifies_one_account(owner, stranger, send_code, confirm):
    confirm(owner, send_code(owner))
    assert "another account" in confirm(stranger, send_code(stranger)).json()["detail"]


def test_codes_are_limited_for_a_member_and_for_a_number(owner, stranger, send_code, api):
    for _ in range(5):
        send_code(owner)
    assert api(owner).put("/me/phone", {"number": "+12025550144"}).status_code == 429
    assert api(stranger).put("/me/phone", {"number": NUMBER}).status_code == 429


@pytest.mark.parametrize("number", ["2025550143", "+1 202", "call me", "+19005550143"])
def test_an_unusable_number_is_refused_and_kept_in_the_form(owner, signed_in, number):
    response = signed_in(owner).post(reverse("validation:send-code"), {"number": number})
    assert "number" in response.context["phone_form"].errors
    assert f'value="{number}"' in response.text


def test_twilio_carries_the_code(owner, api, confirm, twilio):
    api(owner).put("/me/phone", {"number": NUMBER})
    path, fields = twilio.received
    assert path == "/2010-04-01/Accounts/ACsample/Messages.json"
    assert (fields["To"], fields["From"]) == ([NUMBER], ["+12025550100"])
    assert confirm(owner, fields["Body"][0][:6]).json()["verified"]


def test_a_failure_at_twilio_is_a_clear_refusal(owner, api, twilio, progress):
    twilio.status = 500
    assert "could not be sent" in api(owner).put("/me/phone", {"number": NUMBER}).json()["detail"]
    assert progress(owner)["code_sent_to"] is None
