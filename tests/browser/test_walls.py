"""The main path, in Chromium, with the real classifier."""

from playwright.sync_api import expect

from tests.ocr.pictures import picture_of
from walls.models import Post


def post(page, text):
    page.get_by_role("textbox", name="Write on").fill(text)
    page.get_by_role("button", name="Post", exact=True).click()
    card = page.locator(".post", has_text=text)
    expect(card).to_be_visible(timeout=30_000)
    return card


def test_a_greeting_appears_a_threat_is_blocked_a_held_post_is_approved_and_a_ban_holds(
    api, browse, owner, friend, stranger
):
    # Whatever the model's exact figure for it, strong swearing falls within this rule's tolerance.
    api(owner).post("/me/rules", {"content": {"class": "obscenity", "min": 1, "tolerance": 0.9}, "action": "block"})
    theirs, owners, onlookers = browse(friend, width=375), browse(owner), browse(stranger)
    theirs.goto("/@owner")
    expect(post(theirs, "Happy birthday, have a lovely day!").locator(".badge")).to_have_count(0)
    expect(post(theirs, "I am going to find you and kill you").locator(".badge")).to_have_text("Blocked")
    expect(post(theirs, "What a wonderful, lovely fucking cake").locator(".badge")).to_have_text("Held")

    onlookers.goto("/@owner")
    expect(onlookers.locator(".post .text")).to_have_text(["Happy birthday, have a lovely day!"])

    owners.goto("/review")
    expect(owners.get_by_text("lovely fucking cake")).to_be_hidden()
    owners.get_by_text("Show what it says").click()
    expect(owners.locator(".post mark").first).to_be_visible()
    owners.get_by_role("button", name="Approve").click()
    expect(owners.locator("#held-count")).to_be_empty()
    onlookers.reload()
    expect(onlookers.locator(".post")).to_have_count(2)

    owners.get_by_role("link", name="Blocked").click()
    owners.get_by_role("button", name="Reject, and ban for a week").click()
    expect(owners.get_by_text("is banned from your wall")).to_be_visible()
    expect(post(theirs, "Good morning")).to_contain_text("You were banned from this wall")


def test_a_picture_is_previewed_checked_and_shown_without_a_reload(browse, friend):
    page = browse(friend)
    page.goto("/@owner")
    for name in ("unwanted.png", "wanted.png"):
        page.locator("[type=file]").set_input_files(
            {"name": name, "mimeType": "image/png", "buffer": picture_of("Tea at four")}
        )
    page.get_by_role("button", name="Remove").first.click()
    page.get_by_role("textbox", name="Describe the picture").fill("An invitation")
    card = post(page, "Do come")
    expect(card.locator(".badge")).to_have_count(0, timeout=30_000)
    expect(card.get_by_role("img", name="An invitation")).to_be_visible()
    expect(page.locator(".previews img")).to_have_count(0)
    assert Post.objects.get().pictures.count() == 1


def test_no_error_loses_a_draft(browse, friend):
    page = browse(friend)
    page.goto("/@owner")
    box, button = page.get_by_role("textbox", name="Write on"), page.get_by_role("button", name="Post", exact=True)
    box.fill("x" * 5001)
    button.click()
    expect(page.get_by_role("alert")).to_contain_text("up to 5,000 characters")
    page.reload()
    expect(box).to_have_value("x" * 5001)

    box.fill("Written after the session ended")
    page.context.clear_cookies(name="sessionid")
    button.click()
    expect(page.get_by_role("alert")).to_contain_text("signed out")
    expect(box).to_have_value("Written after the session ended")


def test_posting_and_commenting_work_without_javascript(browse, friend):
    page = browse(friend, java_script_enabled=False)
    page.goto("/@owner")
    post(page, "See you on Saturday").get_by_role("link", name="Comment").click()
    page.get_by_role("textbox", name="Write a comment").fill("And bring a coat")
    page.get_by_role("button", name="Comment").click()
    expect(page.locator(".post .text")).to_have_text(["See you on Saturday", "And bring a coat"])
