"""Short ways to put a post on a wall, through the API. The texts are for the `scripted` classifier."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.cast import Api

KIND = "Good to see you"
BORDERLINE = "a borderline remark violence=0.6"
THREAT = "a plain threat violence=0.95"


def write(author, text, *, on="owner", **options):
    response = Api(author).post(f"/walls/{on}/posts", {"text": text}, **options)
    assert response.status_code == 201, response.content
    return response.json()


def upload(data, name="picture.png"):
    return SimpleUploadedFile(name, data)


def seen_by(viewer, post):
    response = Api(viewer).get(f"/posts/{post['id']}")
    return response.json() if response.status_code == 200 else response.status_code


def review(owner, post, decision):
    return Api(owner).post(f"/posts/{post['id']}/review", {"decision": decision})


def listed(viewer, path="/walls/owner/posts"):
    response = Api(viewer).get(path)
    assert response.status_code == 200, response.content
    return [post["text"] for post in response.json()["items"]]


def alerts(member):
    return [each["kind"] for each in Api(member).get("/me/notifications").json()["items"]]
