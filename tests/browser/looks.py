from functools import cache

from axe_playwright_python.base import AxeResults
from axe_playwright_python.sync_playwright import Axe

COLOUR_RULES = ["color-contrast", "link-in-text-block"]


@cache
def axe_script():
    return Axe().axe_script


def look(page, *, only=None):
    """The page fits its window, and axe finds nothing wrong with it, by all its rules or `only` some."""
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), f"{page.url} is too wide"
    if not page.evaluate("'axe' in window"):
        page.context.new_cdp_session(page).send("Runtime.evaluate", {"expression": axe_script()})
    page.evaluate("document.getAnimations().forEach(each => each.finish())")  # Or it reads half-faded colours.
    # Preloading puts a copy of each imported stylesheet inline, which the content security policy refuses.
    options = {"resultTypes": ["violations"], "preload": False, **({"runOnly": only} if only else {})}
    found = page.evaluate("options => axe.run(options).then(({ violations }) => ({ violations }))", options)
    assert not found["violations"], f"{page.url}\n{AxeResults(found).generate_report()}"
