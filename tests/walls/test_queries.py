"""A post costs a fixed number of queries. Savepoints stand in for the transaction's BEGIN and COMMIT, and count."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from blacklist import rulebook
from blacklist.spec import BlacklistRuleSpec
from rules.words.filters import add_filters
from rules.words.spec import FilterSpec
from tests.cast import befriend, new_member
from tests.rules.written import give_rule
from tests.walls.posting import KIND, write
from walls.models import Revision

pytestmark = pytest.mark.usefixtures("scripted")

# Too short for the search for repeats, and too mild for the site's rules to flag.
HELD = "spam=0.7"
BLOCKED = "offensive=0.95"
LONG = (
    "Thank you for the lovely evening. We should do it again before the summer is over, with the whole crowd this time."
)


def queries_of(send, status):
    with CaptureQueriesContext(connection) as captured:
        assert send().status_code in (200, 201, 302)
    # SQLite needs no lock on the author's row.
    count = sum("FOR NO KEY UPDATE" not in query["sql"] for query in captured)
    assert Revision.objects.latest("pk").status == status
    return count


def furnish(owner, size):
    """Rules, word filters, blacklist rules, friends and posts, `size` of each."""
    add_filters(owner=owner, specs=[FilterSpec(word=f"word{size}x{number}") for number in range(size)])
    for number in range(size):
        give_rule(owner, "notify", {"tag": f"tag{number}"})
        spec = BlacklistRuleSpec.model_validate(
            {"blocked_share": {"min": 0.9, "min_attempts": 50, "window": f"P{number + 1}D"}}
        )
        rulebook.add_rule(owner=owner, spec=spec)
        befriend(owner, other := new_member(f"other{size}x{number}"))
        write(other, KIND)


@pytest.fixture
def counts(owner):
    """`counts(prepare, status)`: `prepare(author, post_id)` gives the call to count, on a bare wall and a busy one."""

    def count(prepare, status):
        found = set()
        for size in (1, 5):
            furnish(owner, size)
            befriend(owner, author := new_member(f"author{size}"))
            found.add(queries_of(prepare(author, write(author, KIND)["id"]), status))
        return found

    return count


@pytest.mark.parametrize(
    ("method", "path", "text", "status", "queries"),
    [
        ("post", "/walls/owner/posts", KIND, "published", 16),
        ("post", "/walls/owner/posts", LONG, "published", 18),
        ("post", "/walls/owner/posts", HELD, "held", 16),
        ("post", "/walls/owner/posts", BLOCKED, "blocked", 22),
        ("post", "/posts/{}/comments", KIND, "published", 17),
        ("patch", "/posts/{}", "Good to see you all", "published", 23),
        ("patch", "/posts/{}", HELD, "held", 22),
    ],
    ids=["published", "long", "held", "blocked", "comment", "edit", "held edit"],
)
def test_through_the_api(api, counts, method, path, text, status, queries):
    def prepare(author, post_id):
        client = api(author)
        return lambda: client.send(method, path.format(post_id), {"text": text})

    assert counts(prepare, status) == {queries}


@pytest.mark.parametrize(
    ("path", "text", "htmx", "status", "queries"),
    [
        ("/@owner/posts", KIND, False, "published", 18),
        ("/@owner/posts", KIND, True, "published", 21),
        ("/@owner/posts", HELD, True, "held", 21),
        ("/@owner/posts", BLOCKED, True, "blocked", 27),
        ("/posts/{}/comments", KIND, True, "published", 23),
        ("/posts/{}/edit", "Good to see you all", False, "published", 21),
    ],
    ids=["without scripts", "published", "held", "blocked", "comment", "edit"],
)
def test_through_a_page(signed_in, counts, path, text, htmx, status, queries):
    def prepare(author, post_id):
        client, headers = signed_in(author), {"HX-Request": "true"} if htmx else {}
        return lambda: client.post(path.format(post_id), {"text": text, "key": "k"}, headers=headers)

    assert counts(prepare, status) == {queries}


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL plans by statistics, which a test has none of")
@pytest.mark.parametrize("path", ["/", "/@owner", "/review", "/review?status=blocked"])
def test_no_page_reads_a_whole_table_or_all_edges_to_a_member(signed_in, owner, friend, path):
    for text in (KIND, HELD, BLOCKED):
        write(friend, text)
    client = signed_in(friend if path == "/@owner" else owner)
    with CaptureQueriesContext(connection) as captured:
        client.get(path)
    with connection.cursor() as cursor:
        selects = [query["sql"] for query in captured if query["sql"].lstrip().startswith("SELECT")]
        steps = [step for sql in selects for *_, step in cursor.execute(f"EXPLAIN QUERY PLAN {sql}").fetchall()]
    assert {step for step in steps if step.startswith("SCAN")} <= {"SCAN subquery", "SCAN newest"}
    assert not [step for step in steps if step.endswith("(target_id=?)")]
