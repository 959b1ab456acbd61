import pytest
from playwright.sync_api import expect

from rules.words import filters
from rules.words.spec import FilterSpec
from tests.browser.looks import look

pytestmark = pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (375, "dark")])


def test_add_import_allow_and_try(browse, owner, friend, width, scheme):
    page = browse(owner, width=width, color_scheme=scheme)
    page.goto("/settings/words")
    page.get_by_label("Word or phrase").fill("*rat*")
    page.get_by_label("Only from these members").fill("friend")
    page.get_by_label("Word or phrase").press("Enter")
    expect(page.get_by_text("Only from friend")).to_be_visible()

    page.get_by_role("link", name="Import", exact=True).click()
    page.get_by_label("Or paste the list").fill("toad\nضفدع\n" + "w" * 100)
    page.get_by_label("Category").fill("pond")
    page.get_by_role("button", name="Preview").click()
    look(page)
    page.get_by_role("button", name="Add these filters").click()
    expect(page.get_by_role("heading", name="4 word filters")).to_be_visible()
    look(page)

    page.get_by_role("link", name="Allowed").click()
    page.get_by_label("Word or phrase to allow").fill("strategy")
    page.get_by_role("button", name="Allow").click()
    look(page)

    page.get_by_role("link", name="Try", exact=True).click()
    page.get_by_label("A text to try").fill("a strategy for a t04d")
    page.get_by_role("button", name="Try it").click()
    expect(page.get_by_role("main").get_by_role("listitem")).to_contain_text(["toad"])
    look(page)


def test_a_download_brings_the_settings_back(browse, owner, width, scheme):
    filters.add_filter(owner=owner, spec=FilterSpec(word="toad"))
    page = browse(owner, width=width, color_scheme=scheme)
    page.goto("/settings/transfer")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download my settings").click()
    filters.replace_filters(owner=owner, specs=[FilterSpec(word="newt")])

    page.get_by_label("A settings file").set_input_files(download.value.path())
    page.get_by_role("button", name="Preview").click()
    look(page)
    page.get_by_role("button", name="Make these changes").click()
    expect(page.get_by_text("Your wall now has the settings")).to_be_visible()
    assert filters.specs_of(owner) == [FilterSpec(word="toad")]
    look(page)
