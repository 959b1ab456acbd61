import re

from playwright.sync_api import expect

from people.models import Member
from tests.cast import PASSWORD


def test_a_visitor_signs_up_in_their_own_time_zone(browse, mailoutbox):
    page = browse(width=375, timezone_id="America/Chicago")
    page.goto("/")
    page.get_by_role("link", name="Create an account").click()
    page.get_by_label("Username").fill("nadia")
    page.get_by_label("Email").fill("nadia@example.org")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign up").click()
    expect(page.get_by_role("heading", name="Check your e-mail")).to_be_visible(timeout=30_000)
    page.get_by_label("Code").fill(re.search(r"^[A-Z0-9-]{6,}$", mailoutbox[0].body, re.MULTILINE)[0])
    page.get_by_role("button", name="Confirm").click()
    page.wait_for_url("**/welcome")
    assert Member.objects.get(email_confirmed=True).time_zone == "America/Chicago"


def test_two_members_become_friends_and_one_sets_a_trust(browse, owner, stranger):
    asking = browse(stranger)
    asking.goto("/people/search?q=own")
    asking.get_by_role("button", name="Add friend").click()
    expect(asking.get_by_text("Asked", exact=True)).to_be_visible()

    page = browse(owner)
    page.goto("/@stranger")
    page.get_by_role("button", name="Accept").click()
    page.get_by_text("Relationship and trust").click()
    expect(page.get_by_role("button", name="Use 50%")).to_be_visible()
    page.get_by_role("slider", name="Your trust").press("End")
    expect(page.locator(".trust output")).to_have_text("100%")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Your trust in stranger is saved.")).to_be_visible()
    assert (owner.edges_out.get().trust, stranger.edges_out.get().trust) == (1, 0.5)
