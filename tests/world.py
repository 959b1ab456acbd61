"""A small site with one of everything, for the tests that walk every route and every page."""

from datetime import date
from types import SimpleNamespace

from django.core.files.base import ContentFile

from people.models import Member
from people.validation.history import add_entry
from tests.cast import Api, befriend, new_member
from tests.ocr.pictures import photo, saved
from walls.drafts import Draft
from walls.models import Revision
from walls.moderation.models import Flag
from walls.pictures.models import Claim, ConsentRequest, Picture, Portrait
from walls.pictures.uploads import holding
from walls.pipeline import submit

SECRET = "zebrafinch"
"""It stands only in posts that are not published, and in the owner's word filters."""


def build_world(owner):
    """The ids that fill the addresses in tests/routes.py. `author` is a friend of the owner, who wrote the posts."""
    author, _banned = new_member("author"), new_member("banned")
    befriend(owner, author)
    mine = Api(owner)

    def created(path, body=None):
        response = mine.post(path, body or {})
        assert response.status_code in (201, 202), response.content
        return response.json()["id"]

    def written(text):
        return submit(Draft(author=author, wall=owner.wall, text=text))

    word = created("/me/word-filters", {"word": SECRET, "action": "notify"})
    created("/me/word-filters", {"word": f"{SECRET}es"})
    created("/me/bans", {"member": "banned", "duration": "P1D"})
    published, held, blocked = written("Good morning"), written(f"A {SECRET}"), written(f"Two {SECRET}es")
    Api(author).patch(f"/posts/{published.pk}", {"text": f"Good morning, {SECRET}"})
    Api(author).post(f"/posts/{published.pk}/comments", {"text": f"My {SECRET}"})
    Api(new_member("reporter")).post(f"/posts/{written('Buy my jam').pk}/reports", {"concern": "spam"})
    pictures = [_stored(Picture(post=post, is_read=True, alt=post.text)) for post in (published, held)]
    claim, portrait = _stored(Claim(member=owner)), _stored(Portrait(member=owner, is_checked=True))
    Member.objects.filter(pk=owner.pk).update(portrait=portrait.thumbnail.name)
    group = created("/me/groups", {"name": "Book club", "members": ["author"]})
    run = created("/me/rules/runs")
    owner.runs.update(state="applied", held=1)
    return SimpleNamespace(
        published=published.pk,
        held=held.pk,
        blocked=blocked.pk,
        revision=Revision.objects.get(post=held).pk,
        picture=pictures[0].pk,
        held_picture=pictures[1].pk,
        claim=claim.pk,
        consent=ConsentRequest.objects.create(picture=pictures[0], claim=claim).pk,
        flag=Flag.objects.get().pk,
        group=group,
        run=run,
        word=word,
        rule=owner.rules.first().pk,
        allowed=created("/me/allowed-words", {"word": "finch"}),
        blacklist_rule=created("/me/blacklist-rules", {"times_banned": {"min": 2, "scope": "site", "window": "P30D"}}),
        entry=add_entry(member=owner, kind="work", institution="The library", started=date(2020, 1, 1), ended=None).pk,
        token=owner.tokens.first().pk,
    )


def _stored(picture):
    with holding(picture, ContentFile(saved(photo(1).resize((120, 90)), "JPEG"))):
        picture.save()
    return picture
