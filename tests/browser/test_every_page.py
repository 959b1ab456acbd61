"""Every page, in both themes and at both widths, fits its window and passes axe."""

from datetime import date
from itertools import product

from people.models import Member
from people.relationships import relate
from tests.browser.looks import COLOUR_RULES, look
from tests.cast import new_member
from tests.routes import EVERYONE, NOBODY, doors
from tests.world import build_world

WIDTHS = (375, 1280)
THEMES = {"light": None, "dark": COLOUR_RULES}  # A theme changes only colours.
SIGNED_OUT = ["/accounts/login/", "/accounts/signup/", "/accounts/password/reset/", "/privacy"]
NOT_PAGES = ("/api/", "/healthz", "/metrics", "/pictures/", "/photo", "/protected/", "/export", "/card", "/marked/")


def viewer_of(roles):
    if roles == NOBODY:
        return "admin"
    return "owner" if "owner" in roles else min(roles)


def test_every_page(browse, scripted, owner, moderator, stranger):
    world = build_world(owner)
    Member.objects.update(born=date(1990, 1, 1), city="Leeds", school="Hilltop High")
    relate(member=stranger, other=owner, type="colleague")
    new_member("admin", is_staff=True, is_superuser=True)
    visits = [(None, address) for address in SIGNED_OUT] + [("owner", "/no-such-page"), ("author", "/@owner")]
    visits += [("owner", address) for address in ("/@stranger", "/@author", "/people/with/author")]
    visits += [("admin", "/admin/pictures/claim/"), ("moderator", f"/posts/{world.published}/report")]
    visits += [
        (viewer_of(roles), address)
        for method, address, _, roles in doors(world)
        if method == "GET" and roles != EVERYONE and not any(part in address for part in NOT_PAGES)
    ]
    pages = {name: browse(name and Member.objects.get(username=name)) for name in dict(visits)}
    faults = []
    for name, address in visits:
        page = pages[name]
        page.goto(address)
        page.evaluate("document.querySelectorAll('main details:not(.menu)').forEach(each => each.open = true)")
        if not address.startswith("/admin/") and page.locator("h1").count() != 1:
            faults.append(f"{page.url} does not have one heading")
        for width, (scheme, rules) in product(WIDTHS, THEMES.items()):
            page.set_viewport_size({"width": width, "height": 900})
            page.emulate_media(color_scheme=scheme)
            try:
                look(page, only=rules)
            except AssertionError as fault:
                faults.append(f"{width}, {scheme}: {fault}")
    assert not faults, "\n".join(faults)


def test_posting_and_reviewing_by_keyboard(browse, scripted, owner, friend):
    def tab_to(page, name):
        for _ in range(40):
            page.keyboard.press("Tab")
            if name in page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.innerText"):
                return
        raise AssertionError(f"The Tab key never reaches {name}")

    page = browse(friend)
    page.goto("/@owner")
    tab_to(page, "Write on")
    page.keyboard.type("violence=0.6")
    tab_to(page, "Post")
    page.keyboard.press("Enter")
    page.locator(".post").wait_for()

    page = browse(owner)
    page.goto("/review")
    for name in ("Show what it says", "Approve"):
        tab_to(page, name)
        page.keyboard.press("Enter")
    page.locator(".post:focus .text:not(.veil *)").wait_for()
    assert owner.wall.posts.get().status == "published"
