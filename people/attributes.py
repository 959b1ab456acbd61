"""What one member may know about another."""

from functools import cache

from django.utils import timezone

from people.dates import age_on
from people.friends import are_friends
from people.models import Member, Visibility

Value = str | int | float | bool

# The attributes that members fill in, and who sees each until they say otherwise. Of `born`, only the age is shown.
DEFAULT_AUDIENCES = {
    "age": Visibility.FRIENDS,
    "gender": Visibility.FRIENDS,
    "city": Visibility.FRIENDS,
    "region": Visibility.FRIENDS,
    "country": Visibility.FRIENDS,
    "religion": Visibility.NOBODY,
    "political_view": Visibility.NOBODY,
    "school": Visibility.FRIENDS,
    "employer": Visibility.FRIENDS,
}
FIELDS = {name: "born" if name == "age" else name for name in DEFAULT_AUDIENCES}


def known_attributes(*, author: Member, owner: Member | None) -> dict[str, Value]:
    """What the owner's rules can test. Empty and hidden attributes are left out. At most one query.

    With no owner, it is what every member may know.
    """
    return visible_attributes(member=author, viewer=owner) | site_attributes(author)


def site_attributes(author: Member) -> dict[str, Value]:
    """Those that the site sets. They are never hidden, so they take no query."""
    return {
        "account_age_days": (timezone.now() - author.date_joined).days,
        "verified": author.verified,
        "reputation": author.reputation,
        "standing": author.standing,
    }


def visible_attributes(*, member: Member, viewer: Member | None, friends: bool | None = None) -> dict[str, Value]:
    """The part of a profile that the viewer may see. Say whether the two are `friends` to save the query."""

    @cache
    def is_friend() -> bool:
        return (viewer is not None and are_friends(member, viewer)) if friends is None else friends

    def is_visible(name: str) -> bool:
        audience = audience_of(member, name)
        return viewer == member or audience == Visibility.EVERYONE or (audience == Visibility.FRIENDS and is_friend())

    return {name: value for name in DEFAULT_AUDIENCES if (value := _value(member, name)) != "" and is_visible(name)}


def audience_of(member: Member, name: str) -> Visibility:
    return Visibility(member.visibility.get(name, DEFAULT_AUDIENCES[name]))


def _value(member: Member, name: str) -> Value:
    if name == "age":
        return age_on(timezone.now().date(), born=member.born) if member.born else ""
    return str(getattr(member, name))
