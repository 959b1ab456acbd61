"""What holds for the whole API: how it refuses, and which spellings of a body it takes."""

import pytest


@pytest.mark.parametrize("path", ["/nothing", "/me/wall/"])
def test_an_unknown_route_is_refused_in_json(api, owner, path):
    response = api(owner).get(path)
    assert (response.status_code, "no such route" in response.json()["detail"]) == (404, True)


def test_a_wrong_method_is_told_the_right_ones(api, owner):
    response = api(owner).delete("/me/wall")
    assert response.status_code == 405
    assert response.json()["detail"] == f"This route takes only {response['Allow']}."
    assert "PATCH" in response["Allow"]


@pytest.mark.parametrize(
    ("body", "detail"),
    [
        ({"name": "x"}, "action: Field required"),
        ({"action": "block", "creators": 1}, "creators: Input should be a JSON object"),
        ({"action": "block", "body": None}, "body: Extra inputs are not permitted"),
        ([1], "Input should be a JSON object"),
        ("", "This needs a JSON object as its body."),
    ],
)
def test_a_fault_is_named_in_the_words_that_were_sent(api, owner, body, detail):
    assert api(owner).post("/me/rules", body).json() == {"detail": detail}


@pytest.mark.parametrize(
    ("path", "plain", "spelled_out"),
    [
        ("/me/rules", {"action": "block"}, {"action": "block", "creators": None, "content": None, "name": None}),
        ("/me/rules", {"action": "block"}, {"action": "block", "creators": {}, "content": None}),
        (
            "/me/rules",
            {"action": "block", "content": {"class": "sex", "min": 1}, "creators": {}},
            {"action": "block", "content": {"class": "sex", "min": 1, "tolerance": None}, "creators": {"groups": None}},
        ),
        (
            "/me/blacklist-rules",
            {"creators": {"relationships": [{"max_depth": 2}]}, "blocked_share": {"min": 1}},
            {
                "creators": {"relationships": [{"max_depth": 2.0, "min_trust": None, "absent": None}]},
                "blocked_share": {"min": 1, "min_attempts": None},
            },
        ),
        ("/me/blacklist-rules", {"times_banned": {"min": 2}}, {"times_banned": {"min": 2.0}}),
    ],
)
def test_other_spellings_make_the_same_rule(api, owner, stranger, path, plain, spelled_out):
    expected, made = api(owner).post(path, plain), api(stranger).post(path, spelled_out)
    assert made.status_code == 201, made.content
    assert made.json() | {"id": 0} == expected.json() | {"id": 0}
