from axe_playwright_python.sync_playwright import Axe


def look(page):
    """The page fits its window, and axe finds nothing wrong with it."""
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), f"{page.url} is too wide"
    results = Axe().run(page)
    assert not results.violations_count, f"{page.url}\n{results.generate_report()}"
