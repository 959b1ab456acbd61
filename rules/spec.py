"""A filtering rule as it is written in the API and in files."""

from typing import Annotated, Any

from django.db import models
from django.utils.translation import gettext_lazy as _
from pydantic import AfterValidator, AwareDatetime, Field, StrictBool

from people.creators.spec import Condition, Creators
from rules.content import Tree


class Action(models.TextChoices):
    BLOCK = "block", _("Block")
    NOTIFY = "notify", _("Hold")
    PUBLISH = "publish", _("Always publish")
    FLAG = "flag", _("Flag")


def _within_the_calendar(moment: AwareDatetime) -> AwareDatetime:
    # In the first and last years, a change of time zone can overflow.
    if not 2000 <= moment.year < 9000:
        raise ValueError(_("The year is out of range."))
    return moment


class Definition(Condition):
    """What a rule means: whose posts, which of them, and what becomes of them."""

    creators: Creators = Field(default_factory=Creators)
    content: Tree | None = Field(None, description="Left out, it means any post.")
    action: Action = Field(description="`flag` is for site rules alone.")


class RuleSpec(Definition):
    name: str = Field("", max_length=100)
    paused: StrictBool = False
    expires_at: Annotated[AwareDatetime, AfterValidator(_within_the_calendar)] | None = None

    def changed(self, **changes: Any) -> "RuleSpec":
        return RuleSpec.model_validate(self.as_json() | changes)
