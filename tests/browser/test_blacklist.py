from django.urls import reverse
from playwright.sync_api import expect

from tests.blacklist.posting import aged, ban_on, post


def test_an_owner_writes_a_rule_sees_whom_it_banned_and_unbans_them(browse, owner):
    teen, page = aged(14), browse(owner, width=375)
    page.goto(reverse("blacklist:rules"))
    page.get_by_role("link", name="New rule").click()
    page.get_by_text("Only certain members").click()
    page.locator("[name=creators-members]").fill("teen")
    page.get_by_label("Of at least this many posts").fill("1")
    sentence = "Ban teen from my wall for 3 days when 50% or more of their posts here in the last 7 days were blocked."
    expect(page.locator("#sentence")).to_have_text(sentence)
    expect(page.get_by_label("At least this many times")).to_be_hidden()
    page.get_by_role("button", name="Save rule").click()
    expect(page.get_by_role("listitem").filter(has_text=sentence)).to_be_visible()

    post(teen, owner, "blocked")
    page.goto(reverse("blacklist:bans"))
    expect(page.get_by_text("Posts blocked: 1 of 1.")).to_be_visible()
    page.get_by_role("button", name="Unban teen").click()
    page.get_by_role("link", name="History").click()
    expect(page.get_by_text("Lifted")).to_be_visible()
    assert not ban_on(teen, owner)


def test_an_owner_imports_a_list(browse, owner, friend, stranger):
    page = browse(owner)
    page.goto(reverse("blacklist:import"))
    file = {"name": "pests.csv", "mimeType": "text/csv", "buffer": b"Member;Why\r\nfriend;rude\r\nstranger;spam\r\n"}
    page.get_by_label("A file of usernames").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("heading", name="Ban these 2 members for good?")).to_be_visible()
    page.get_by_role("button", name="Ban them").click()
    expect(page.get_by_text("2 members were banned.")).to_be_visible()
    assert ban_on(stranger, owner)
