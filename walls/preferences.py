"""An owner's settings for their wall, other than rules, word filters and bans."""

from datetime import timedelta
from typing import Annotated, Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from pydantic import Field

from people.models import Member, RelationshipType
from plumbing.schemas import Body
from rules.presets import apply_preset
from walls.models import Admission, Audience, Right, Wall

SHIELD_FOR = timedelta(days=1)


class Chosen(Body):
    """Who is admitted where the audience is `chosen`."""

    types: Annotated[list[RelationshipType], Field(max_length=4)] = []
    groups: Annotated[list[str], Field(max_length=200)] = []


class Preferences(Body):
    description: Annotated[str, Field(max_length=300)] = ""
    who_may_post: Audience = Audience.FRIENDS
    who_may_read: Audience = Audience.MEMBERS
    chosen_to_post: Chosen = Chosen()
    chosen_to_read: Chosen = Chosen()
    block_unknown: Annotated[bool, Field(description="Block where the only doubt is an unknown attribute.")] = False
    reveal_words: Annotated[bool, Field(description="Tell authors which word was not welcome.")] = False
    hold_share: Annotated[float, Field(ge=0, le=1, description="The share of would-be blocked posts to hold.")] = 0
    digest: Annotated[bool, Field(description="Send a daily e-mail while posts are held.")] = False


CHOSEN = {"chosen_to_post": Right.POST, "chosen_to_read": Right.READ}
COLUMNS = [name for name in Preferences.model_fields if name not in CHOSEN]


@transaction.atomic
def open_wall(*, owner: Member) -> Wall:
    wall = Wall.objects.create(owner=owner)
    apply_preset(owner=owner, preset="balanced")
    return wall


def preferences_of(wall: Wall) -> Preferences:
    values: dict[str, Any] = {name: getattr(wall, name) for name in COLUMNS}
    admissions = list(wall.admissions.select_related("group").order_by("pk"))
    for name, right in CHOSEN.items():
        values[name] = {
            "types": [each.type for each in admissions if each.right == right and each.type],
            "groups": [each.group.name for each in admissions if each.right == right and each.group],
        }
    return Preferences(**values)


@transaction.atomic
def change_preferences(*, wall: Wall, changes: Preferences) -> None:
    """Apply the fields that were given, and leave the others as they are."""
    columns = [name for name in COLUMNS if name in changes.model_fields_set]
    for name in columns:
        setattr(wall, name, getattr(changes, name))
    wall.save(update_fields=columns)
    for name in CHOSEN.keys() & changes.model_fields_set:
        _admit(wall, CHOSEN[name], getattr(changes, name))


def set_shield(*, wall: Wall, up: bool) -> None:
    """For a day, hold everything from anyone but close friends."""
    wall.shielded_until = timezone.now() + SHIELD_FOR if up else None
    wall.save(update_fields=["shielded_until"])


def _admit(wall: Wall, right: Right, chosen: Chosen) -> None:
    groups = {group.name.casefold(): group for group in wall.owner.own_groups.all()}
    for name in chosen.groups:
        if name.casefold() not in groups:
            raise ValidationError(_("You have no group called “%(name)s”.") % {"name": name})
    wall.admissions.filter(right=right).delete()
    Admission.objects.bulk_create(
        [Admission(wall=wall, right=right, type=type) for type in dict.fromkeys(chosen.types)]
        + [
            Admission(wall=wall, right=right, group=groups[name])
            for name in dict.fromkeys(map(str.casefold, chosen.groups))
        ]
    )
