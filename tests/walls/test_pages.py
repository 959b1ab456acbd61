import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.cast import befriend, new_member
from tests.walls.posting import BORDERLINE, KIND, THREAT, write
from walls.models import Post
from walls.templatetags.walls import linked

pytestmark = pytest.mark.usefixtures("scripted")


def test_posting_works_without_javascript_and_a_double_click_makes_one_post(signed_in, friend):
    client, form = signed_in(friend), {"text": "Line one\r\nline two", "key": "k"}
    for _ in range(2):
        page = client.post("/@owner/posts", form, follow=True)
    assert "Line one\nline two" in page.text
    assert Post.objects.count() == 1
    client.post("/@owner/posts", form | {"text": "Back button, other words"})
    assert Post.objects.count() == 2


@pytest.mark.parametrize(
    ("text", "wall", "status"), [("x" * 5001, "owner", 422), (KIND, "stranger", 403), (KIND, "gone", 404)]
)
def test_a_refusal_keeps_the_draft(signed_in, friend, stranger, text, wall, status):
    page = signed_in(friend).post(f"/@{wall}/posts", {"text": text})
    assert page.status_code == status
    assert f">{text}</textarea>" in page.text


def test_a_refused_edit_keeps_the_draft(signed_in, friend):
    post = write(friend, KIND)
    page = signed_in(friend).post(f"/posts/{post['id']}/edit", {"text": "y" * 5001})
    assert (page.status_code, "y" * 5001 in page.text) == (422, True)


def test_members_text_stays_text(signed_in, owner, friend):
    friend.display_name = owner.display_name = "<i>name</i>"
    friend.save()
    owner.save()
    for text in (KIND, BORDERLINE):
        post = write(friend, f'<script>alert(1)</script> https://a.example/"onclick="x {text}')
        for viewer in (owner, friend):
            for path in ("/", "/@owner", "/review", "/alerts", f"/posts/{post['id']}"):
                page = signed_in(viewer).get(path).text
                assert not any(markup in page for markup in ("<script>alert", "<i>name", '"onclick='))


def test_a_link_shows_where_it_really_leads():
    html = linked("https://bank.example@thief.example/x javascript:alert(1)")
    assert html.count("<a ") == 1
    assert ">thief.example/x</a>" in html
    assert "noreferrer" in html


def test_the_author_is_shown_no_rule_or_score(signed_in, owner, friend):
    post = write(friend, "sex=0.876")
    theirs, owners = (signed_in(viewer).get(f"/posts/{post['id']}").text for viewer in (friend, owner))
    for secret in ("Your rule", "0.88"):
        assert secret in owners
        assert secret not in theirs


def test_the_settings_page_saves_a_chosen_audience(api, signed_in, owner):
    form = {"who_may_post": "chosen", "chosen_to_post": ["family"], "who_may_read": "friends", "hold_share": "20"}
    assert signed_in(owner).post("/settings", form).status_code == 302
    wall = api(owner).get("/me/wall").json()
    assert (wall["chosen_to_post"]["types"], wall["who_may_read"], wall["hold_share"]) == (["family"], "friends", 0.2)


@pytest.mark.parametrize(
    ("path", "queries"),
    [("/", 11), ("/@owner", 13), ("/review", 11), ("/review?status=blocked", 11), ("/alerts", 7), ("/posts/{}", 11)],
)
def test_a_page_costs_the_same_however_much_is_on_it(api, signed_in, owner, path, queries):
    first, client, counts = write(owner, KIND), signed_in(owner), []
    for batch in ("a", "bcd"):
        for name in batch:
            befriend(owner, author := new_member(name))
            for text in (KIND, BORDERLINE, THREAT):
                write(author, text)
                api(author).post(f"/posts/{first['id']}/comments", {"text": text})
        with CaptureQueriesContext(connection) as captured:
            assert client.get(path.format(first["id"])).status_code == 200
        counts.append(len(captured))
    assert counts == [queries, queries]
