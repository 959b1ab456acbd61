from django.urls import reverse
from playwright.sync_api import expect

from classifier.service import classify
from tests.walls.posting import write


def test_an_owner_builds_a_nested_rule_tries_it_and_saves_it(browse, owner, friend):
    write(friend, "Half price at https://shop.example today")
    page = browse(owner)
    page.goto(reverse("rules:list"))
    page.get_by_role("link", name="New rule").click()
    sentence = page.locator(".read-back")
    expect(sentence).to_have_text("Hold posts that look offensive (70% or more).")

    page.get_by_label("Block it").check()
    page.get_by_label("Threshold").press("ArrowRight")
    page.get_by_label("Tolerance").fill("10")
    expect(sentence).to_have_text("Block posts that look offensive (71% or more; hold from 61%).")

    page.get_by_role("button", name="Add a group of conditions").click()
    page.get_by_label("A post must meet").first.select_option("any")
    group = page.locator(".group")
    group.get_by_label("A post must meet").select_option("all")
    first, second = group.locator(".leaf").all()
    first.get_by_role("combobox", name="Condition").select_option("domain")
    expect(sentence).to_contain_text("Not finished yet")
    first.get_by_role("textbox").fill("shop.example")
    second.get_by_role("combobox", name="The post").select_option(label="does not")
    second.get_by_role("combobox", name="Condition").select_option("image")

    page.get_by_role("button", name="Add a profile detail").click()
    page.get_by_role("button", name="Remove this condition").last.click()
    page.get_by_role("button", name="Add a relationship").click()
    page.get_by_role("combobox", name="The author").select_option(label="is not a")
    page.get_by_role("combobox", name="Relationship").select_option("family")
    words = (
        "Block posts that look offensive (71% or more; hold from 61%) or (link to shop.example and have no image), "
        "from anyone who is not my relative."
    )
    expect(sentence).to_have_text(words)

    page.get_by_role("button", name="Try it on recent posts").click()
    expect(page.locator("#trial")).to_contain_text("1 of 1 recent post")
    page.get_by_role("button", name="Save the rule").click()
    expect(page.get_by_text(words)).to_be_visible()
    assert write(friend, "See https://shop.example")["status"] == "blocked"


def test_the_assistant_learns_that_an_owner_minds_politics(browse, owner, friend):
    page = browse(owner, width=375)
    page.goto(reverse("rules:assistant"))
    for topic in page.get_by_role("checkbox").all():
        topic.set_checked(topic.get_attribute("value") == "political")
    page.get_by_role("button", name="Show me the messages").click(timeout=120_000)
    for number in range(1, 7):
        expect(page.get_by_text(f"Message {number} of 6")).to_be_visible()
        political = classify(page.locator("#sample").inner_text()).classes["political"]
        page.get_by_role("button", name="Keep it off" if political >= 0.5 else "Allow it").press("Enter")
    page.get_by_role("button", name="Save these rules").click()

    expect(page.get_by_text("from the setup assistant")).to_be_visible()
    assert write(friend, "Vote this government out: its tax policy has failed the country.")["status"] != "published"
    assert write(friend, "Happy birthday!")["status"] == "published"
