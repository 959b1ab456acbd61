"""Each limit of the design through the API: the most that is allowed, one more, and far more."""

import json
import tracemalloc

import pytest
from PIL import Image

from ocr.files import MAX_BYTES
from plaintext.files import LARGEST_IMPORT
from plumbing.middleware import LARGEST_REQUEST
from rules.words.models import WordFilter
from tests.ocr.pictures import animation, png_declaring, saved
from tests.walls.posting import KIND, upload, write
from walls.models import Post

pytestmark = pytest.mark.usefixtures("scripted")

POSTS = "/walls/owner/posts"
DOT = saved(Image.new("RGB", (8, 8)))
LEAF = {"has": "link"}
SETTINGS = {"format": "filteredwall-settings", "version": 1}


def refusal(response):
    assert 400 <= response.status_code < 500, response.content[:200]
    return response.json()["detail"]


def rule(**parts):
    return {"action": "block", **parts}


def nested(depth):
    return '{"action": "block", "content": ' + '{"not": ' * depth + json.dumps(LEAF) + "}" * (depth + 1)


def flicker(frames):
    return animation([Image.new("L", (8, 8), 255 * (number % 2)) for number in range(frames)])


JSON_LIMITS = {
    "text": (POSTS, lambda size: {"text": "😀" * size}, 5_000, "5,000 characters"),
    "nesting": ("/me/rules", nested, 8, "nested"),
    "leaves": ("/me/rules", lambda size: rule(content={"any": [LEAF] * size}), 64, "64 conditions"),
    "depth": ("/me/rules", lambda size: rule(creators={"relationships": [{"max_depth": size}]}), 10, "10"),
    "word": ("/me/word-filters", lambda size: {"word": "x" * size}, 100, "100 characters"),
}
PICTURE_LIMITS = {
    "count": (lambda count: [DOT] * count, 4, 90, "4 images"),
    "bytes": (lambda size: [DOT.ljust(size, b"\0")], MAX_BYTES, LARGEST_REQUEST, "15 MB"),
    "frames": (lambda count: [flicker(count)], 300, 3_000, "300 frames"),
}


@pytest.fixture
def send(api, friend):
    return lambda files: api(friend).upload(POSTS, {"image": [upload(data) for data in files]})


@pytest.mark.parametrize("limit", JSON_LIMITS)
def test_a_limit_on_a_body(api, owner, limit):
    path, body, most, cause = JSON_LIMITS[limit]
    client = api(owner)
    assert client.post(path, body(most)).status_code == 201
    assert cause in refusal(client.post(path, body(most + 1)))
    assert cause in refusal(client.post(path, body(most * 500)))


@pytest.mark.parametrize("limit", PICTURE_LIMITS)
def test_a_limit_on_pictures(send, limit):
    files, most, far_more, cause = PICTURE_LIMITS[limit]
    assert send(files(most)).status_code == 201
    assert cause in refusal(send(files(most + 1)))
    assert cause in refusal(send(files(far_more)))
    assert Post.objects.count() == 1


def test_hundreds_of_pictures_get_the_same_answer_as_five(send):
    assert "4 images" in refusal(send([DOT] * 500))


def test_64_megapixels(send):
    assert send([saved(Image.new("L", (8_000, 8_000)), "JPEG")]).status_code == 201
    assert "64 megapixels" in refusal(send([png_declaring(8_001, 8_000)]))
    assert "64 megapixels" in refusal(send([png_declaring(200_000, 200_000)]))


def test_the_last_of_10000_word_filters_is_found_in_the_last_of_5000_characters(api, owner, friend):
    WordFilter.objects.bulk_create(WordFilter(owner=owner, word=f"w{n}", key=f"w{n}") for n in range(9_999))
    assert api(owner).post("/me/word-filters", {"word": "toad"}).status_code == 201
    assert "10,000" in refusal(api(owner).post("/me/word-filters", {"word": "newt"}))
    assert write(friend, ("so nice " * 700 + "toad")[-5_000:])["status"] == "blocked"


def test_an_imported_file_has_5_megabytes(api, owner):
    def put(size):
        return api(owner).put("/me/settings", json.dumps(SETTINGS).ljust(size))

    assert put(LARGEST_IMPORT).status_code == 200
    assert "5 MB" in refusal(put(LARGEST_IMPORT + 1))
    assert "5 MB" in refusal(put(LARGEST_IMPORT * 10))


def test_30_posts_a_minute(api, time_machine, friend):
    time_machine.move_to("2030-01-01 12:00:00Z", tick=False)
    client = api(friend)
    statuses = [client.post(POSTS, {"text": KIND}).status_code for _ in range(60)]
    assert statuses == [201] * 30 + [429] * 30


def test_a_million_values_are_refused_but_a_million_commas_in_a_text_are_not_counted(api, owner):
    assert "too many values" in refusal(api(owner).post(POSTS, "[" + "0," * 1_000_000 + "0]"))
    assert "5,000 characters" in refusal(api(owner).post(POSTS, {"text": '",' * 1_000_001}))


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("post", "/me/rules", lambda: dict.fromkeys(range(20_000), 0)),
        ("patch", "/me/profile", lambda: {"visibility": dict.fromkeys(range(20_000), 0)}),
        ("put", "/me/settings", lambda: SETTINGS | {"bans": [0] * 100_000}),
        ("put", "/me/settings", lambda: SETTINGS | {"groups": [{"name": "club", "members": [0] * 100_000}]}),
    ],
    ids=["keys", "visibility", "bans", "members"],
)
def test_a_body_full_of_faults_is_refused_in_little_memory(api, owner, method, path, body):
    client, sent = api(owner), body()
    client.get("/me/wall")  # The first request imports the site.
    tracemalloc.start()
    try:
        assert refusal(client.send(method, path, sent))
        assert tracemalloc.get_traced_memory()[1] < 20 * 2**20
    finally:
        tracemalloc.stop()
