"""Chromium against a live server. Tests here are skipped, and say so, where there is no Chromium."""

import os
import shutil

import pytest
from django.conf import settings
from django.test import Client
from playwright.sync_api import expect, sync_playwright

BROWSERS = ["chromium-headless-shell", "chromium", "google-chrome"]  # The first does the same work in less time.
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
]
expect.set_options(timeout=30_000)  # The first page of a run also loads the classifier.


@pytest.fixture(scope="module")
def chromium(django_db_setup):
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        pytest.skip("Chromium is not installed")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright runs an event loop in the test's thread.
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def browse(chromium, live_server):
    """`browse(owner, width=375, color_scheme="dark")` is a signed-in page; a script or CSP error fails the test."""
    contexts, errors = [], []

    def page_of(member=None, *, width=1280, **options):
        context = chromium.new_context(base_url=live_server.url, viewport={"width": width, "height": 900}, **options)
        contexts.append(context)
        if member:
            client = Client()
            client.force_login(member)
            name = settings.SESSION_COOKIE_NAME
            context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": live_server.url}])
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda line: "Content Security" in line.text and errors.append((page.url, line.location)))
        return page

    yield page_of
    for context in contexts:
        context.close()
    assert not errors, errors
