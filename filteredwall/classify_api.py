"""The classifier's route. It stands here because the classifier itself imports no Django."""

import logging
from typing import Annotated, Any

from django.conf import settings
from django.utils.translation import gettext as _
from ninja import Router, Schema
from ninja.errors import HttpError
from pydantic import Field

from classifier import service
from people.requests import MemberRequest
from plumbing.limits import spend
from plumbing.schemas import Body
from walls.drafts import MAX_TEXT

router = Router(tags=["classifier"])
logger = logging.getLogger(__name__)


class Question(Body):
    text: Annotated[str, Field(max_length=MAX_TEXT)]
    context: Annotated[str, Field(max_length=MAX_TEXT)] | None = None


class ClassificationOut(Schema):
    neutral: bool
    classes: dict[str, float]
    obscenity: float


@router.post("/classify", response=ClassificationOut)
def classify(request: MemberRequest, body: Question) -> dict[str, Any]:
    spend("classify", by=request.user.pk, limit=4 * settings.POSTS_PER_MINUTE)
    try:
        return service.classify(body.text, body.context or "").as_dict()
    except service.ModelError as error:
        logger.error("Cannot classify: %s", error)
        raise HttpError(503, _("The classifier's model is missing or damaged.")) from None
