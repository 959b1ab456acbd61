import pytest
from playwright.sync_api import expect

from tests.browser.looks import look
from tests.cast import PASSWORD, new_member
from tests.walls.moderation.flags import QUEUE, flag_of, report
from tests.walls.posting import THREAT, seen_by, write
from walls.moderation.models import Act, Correction

pytestmark = pytest.mark.usefixtures("scripted")


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (375, "dark")])
def test_from_a_report_to_a_removal_an_appeal_and_a_restoration(browse, owner, friend, moderator, width, scheme):
    write(friend, THREAT)
    post = write(friend, "Nobody wants you at the party")
    reporter, author, desk = (browse(member, width=width, color_scheme=scheme) for member in (owner, friend, moderator))

    reporter.goto(f"/posts/{post['id']}/report")
    look(reporter)
    reporter.get_by_label("Bullying or insults").check()
    reporter.get_by_role("button", name="Send the report").click()
    expect(reporter.get_by_text("The moderators will look at it")).to_be_visible()

    desk.goto("/admin/")
    look(desk)
    desk.get_by_role("link", name="Start with the most severe").click()
    expect(desk.get_by_text(THREAT)).to_be_visible(timeout=30_000)  # Marking its words loads the model.
    look(desk)
    desk.get_by_label("Why, for the log").press("Enter")
    desk.get_by_role("button", name="Dismiss").click()
    desk.get_by_text("Correct the labels").click()
    desk.get_by_role("checkbox", name="offensive").check()
    desk.get_by_role("button", name="Save the labels").click()
    desk.get_by_role("button", name="Remove", exact=True).click()
    expect(desk.get_by_text("No flag is waiting")).to_be_visible()
    assert (seen_by(friend, post)["status"], Correction.objects.get().classes) == ("blocked", ["offensive"])

    author.goto(f"/posts/{post['id']}/appeal")
    author.get_by_label("Why should it be shown?").fill("It is a line from our play")
    author.get_by_role("button", name="Send the appeal").click()
    expect(author.get_by_text("Your appeal has been sent")).to_be_visible()

    desk.reload()
    look(desk)
    desk.get_by_role("link", name="Nobody wants you").click()
    expect(desk.get_by_text("It is a line from our play")).to_be_visible()
    desk.get_by_label("Why, for the log").fill("A quotation")
    desk.get_by_role("button", name="Restore").click()
    expect(desk.get_by_text("Restored the post")).to_be_visible()
    assert seen_by(friend, post)["status"] == "published"
    assert list(Act.objects.values_list("action", flat=True)) == ["restore", "remove", "correct", "dismiss"]


def test_removing_in_bulk_on_a_phone(browse, owner, friend, moderator):
    posts = [write(friend, f"Advert {number}") for number in range(3)]
    for post in posts:
        report(owner, post)
    desk = browse(moderator, width=375)
    desk.goto(QUEUE)
    desk.locator("#action-toggle").check()
    desk.get_by_label("Action:").select_option("remove")
    desk.get_by_role("button", name="Go").click()
    look(desk)
    desk.get_by_role("button", name="Do it for 3 flags").click()
    expect(desk.get_by_text("Done for 3 flags")).to_be_visible()
    assert {flag_of(post).outcome for post in posts} == {"removed"}


def test_a_member_downloads_their_data_and_leaves(browse, transactional_db):
    page = browse(new_member("leaver"), width=375)
    page.goto("/settings/account")
    look(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download your data").click()
    assert download.value.suggested_filename == "filtered-wall-leaver.zip"
    page.get_by_role("link", name="Delete your account").click()
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Delete my account for good").click()
    expect(page.get_by_text("have been deleted")).to_be_visible()
