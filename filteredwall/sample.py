"""A sample community that shows each feature at work. Its posts are model-written, and go through the real pipeline."""

import secrets
from io import BytesIO

from django.core.files.base import ContentFile
from django.db import transaction
from PIL import Image, ImageDraw, ImageFont, ImageOps

from blacklist import rulebook
from blacklist.spec import BlacklistRuleSpec
from people.groups import create_group
from people.members import add_member
from people.models import Member
from people.relationships import relate
from rules.words.filters import add_filter
from rules.words.spec import FilterSpec
from walls.drafts import Draft, comment_on
from walls.models import Audience, Post, Status
from walls.moderation.moderators import appoint
from walls.pictures.uploads import Upload
from walls.pipeline import submit
from walls.preferences import Preferences, change_preferences
from watchlist import activity, periodic
from watchlist.sorting import FEWEST_MEMBERS

ACCOUNTS = {
    "owner": "has held and blocked posts to review: start here",
    "friend": "the owner's close friend",
    "classmate": "a friend whose posts are borderline",
    "troll": "banned from the owner's wall by a blacklist rule",
    "moderator": "has flags and a suspected account to look at, under /admin/",
    "admin": "runs the site",
}
NO_SPOILERS = {"word": "spoiler*", "category": "Books", "action": "notify"}
THREE_STRIKES = {"blocked_share": {"min": 0.5, "scope": "wall", "window": "P7D", "min_attempts": 3}, "duration": "P3D"}


@transaction.atomic
def add_sample_community() -> dict[str, str]:
    """Returns the password of each of ACCOUNTS."""
    passwords = {role: secrets.token_urlsafe(9) for role in ACCOUNTS}
    cast = {role: _member(role, password=passwords[role], admin=role == "admin") for role in ACCOUNTS}
    owner, friend, classmate, troll = cast["owner"], cast["friend"], cast["classmate"], cast["troll"]
    appoint(admin=cast["admin"], member=cast["moderator"], why="Part of the sample community.")
    for other, trust in ((friend, 0.9), (classmate, 0.5), (troll, 0.2)):
        _befriend(owner, other, trust=trust)
    _befriend(owner, friend, type="close_friend", trust=0.9)
    _befriend(friend, classmate, trust=0.7)
    relate(member=cast["moderator"], other=owner, type="colleague")
    create_group(owner=owner, name="Book club", members=[friend, classmate])

    change_preferences(wall=owner.wall, changes=Preferences(description="Books, baking and long walks."))
    add_filter(owner=owner, spec=FilterSpec.model_validate(NO_SPOILERS))
    rulebook.add_rule(owner=owner, spec=BlacklistRuleSpec.model_validate(THREE_STRIKES))

    _write(troll, owner, "Nobody wants you in this club, you pathetic loser.")
    _write(troll, owner, "Come to the hall tomorrow and I will smash your face in.")
    _write(troll, owner, "You stupid, ugly moron.")
    _write(troll, owner, "I will break both your arms.")
    _write(troll, owner, "I will find you and kill you.")
    _write(troll, owner, "Hello again")
    _write(classmate, owner, "Made this for you", _meme("I AM GOING TO KILL YOU", "AND BURN YOUR HOUSE DOWN"))
    _write(friend, friend, "First loaf of sourdough that did not come out like a brick 🍞")
    _write(classmate, friend, "كل عام وأنتم بخير! أراكم يوم السبت.")
    _write(friend, owner, "Our next meeting", _meme("BOOK CLUB ON THURSDAY", "BRING CAKE"))
    _write(classmate, owner, "Spoiler: the lighthouse keeper wrote the letters all along.")
    _write(classmate, owner, "Cheap followers and likes, today only! Order at boost.example")
    question = _write(
        owner, owner, "What shall we read in January? The shortlist is at https://books.example/shortlist"
    )
    if question.status == Status.PUBLISHED:  # Without a working model, every post is held.
        submit(comment_on(question, author=friend, text="Something short, please!"))
        submit(comment_on(question, author=classmate, text="The sea story, definitely."))
    _write(friend, owner, "You killed it at the quiz last night! Same team next month?")
    _add_a_crowd_and_a_scammer()
    return passwords


def _member(role: str, *, password: str | None = None, admin: bool = False) -> Member:
    profile = {"display_name": f"{role.replace('_', ' ').capitalize()} (sample)"}
    return add_member(name=f"sample_{role}", password=password, admin=admin, attributes=profile)


def _befriend(member: Member, other: Member, *, type: str = "friend", trust: float) -> None:
    relate(member=member, other=other, type=type, trust=trust)
    relate(member=other, other=member, type=type)


def _write(author: Member, owner: Member, text: str, *uploads: Upload) -> Post:
    return submit(Draft(author=author, wall=owner.wall, text=text, uploads=uploads))


def _meme(top: str, bottom: str) -> Upload:
    picture = ImageOps.colorize(Image.linear_gradient("L"), "teal", "indigo").resize((900, 500))
    pen, font = ImageDraw.Draw(picture), ImageFont.load_default(58)
    for words, height in ((top, 170), (bottom, 330)):
        pen.text((450, height), words, font=font, anchor="mm", fill="white", stroke_width=3, stroke_fill="black")
    picture.save(file := BytesIO(), "PNG")
    return Upload(ContentFile(file.getvalue()), alt="A sample picture with a caption")


def _add_a_crowd_and_a_scammer() -> None:
    """The watchlist is silent until it has seen enough ordinary members to know what is unusual."""
    scammer = _member("scammer")
    for number in range(FEWEST_MEMBERS):
        member = _member(f"reader_{number + 1}")
        for _visit in range(10 + number % 5):
            activity.note_view(member=member, address="", own_wall=False)
        if number < 12:
            change_preferences(wall=member.wall, changes=Preferences(who_may_post=Audience.MEMBERS))
            _write(scammer, member, "You have won a prize! Send me your bank details to claim it at prize.example")
    periodic.review()
