"""The lists that are found by index give what the plain query would, page after page."""

import random

import pytest
from django.db.models import Q

from tests.cast import befriend, new_member
from walls.models import Audience, Post, Revision, Wall
from walls.templatetags.walls import waiting_for


def add_post(wall, author, status, parent=None):
    post = Post.objects.create(wall=wall.wall, author=author, status=status, parent=parent, text="Hello")
    verdicts = {"owner_verdict": status, "site_verdict": "published", "consent_verdict": "published"}
    Revision.objects.create(post=post, wall=wall.wall, status=status, **verdicts)
    return post


@pytest.fixture
def friends(owner, stranger):
    """More walls than fit a page, some empty and one closed, with posts of every kind in no order."""
    chance, friends = random.Random(0), [new_member(f"friend{number}") for number in range(9)]
    for friend in friends:
        befriend(owner, friend)
    befriend(owner, friends[1], type="family")
    Wall.objects.filter(owner=friends[0]).update(who_may_read=Audience.NOBODY)
    Wall.objects.filter(owner=friends[1]).update(who_may_read=Audience.FRIENDS)
    for _ in range(150):
        wall = chance.choice([owner, owner, owner, stranger, *friends[:7]])
        status = chance.choice(["published", "published", "held", "blocked"])
        post = add_post(wall, chance.choice([wall, owner, friends[2]]), status)
        if status == "published" and chance.random() < 0.3:
            add_post(wall, friends[3], chance.choice(["published", "held"]), parent=post)
    return friends


def every_page(client, path):
    ids, path = [], f"{path}limit=3"
    while path:
        page = client.get(path).json()
        assert len(page["items"]) == 3 or not page["next"]
        ids += [post["id"] for post in page["items"]]
        path = page["next"] and page["next"].partition("/api/v1")[2]
    assert len(ids) > 3
    return ids


def newest_first(*conditions, **more):
    return list(Post.objects.filter(*conditions, **more).order_by("-pk").values_list("pk", flat=True))


def test_the_feed(api, owner, friends):
    open_walls = [member.pk for member in (owner, *friends[1:])]
    assert every_page(api(owner), "/me/feed?") == newest_first(wall__in=open_walls, parent=None, status="published")


def test_a_wall_and_its_review_queue(api, owner, friends):
    on_wall, path = Q(wall=owner.pk), "/walls/owner/posts?"
    assert every_page(api(friends[2]), path) == newest_first(on_wall, parent=None, status="published")
    for status in ("held", "blocked"):
        assert every_page(api(owner), f"{path}status={status}&") == newest_first(on_wall, status=status)


def test_a_wall_page_adds_the_viewers_own_posts(signed_in, owner, friends):
    viewer = friends[2]
    for name, others in {"owner": Q(status="published"), "friend0": Q(pk=None)}.items():
        shown = [post.pk for post in signed_in(viewer).get(f"/@{name}").context["page"].items]
        assert shown == newest_first(Q(author=viewer) | others, wall__owner__username=name, parent=None)[:20]


def test_the_navigation_stops_counting(owner, friend):
    for _ in range(99):
        add_post(owner, friend, "held")
    assert waiting_for(owner)["held"] == 99
    add_post(owner, friend, "held")
    assert waiting_for(owner)["held"] == "99+"
