"""A name stands beside its member's posts and requests, where no owner's rules read it."""

import logging
import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classifier import service as classifier
from classifier.classes import ABUSE_CLASSES

logger = logging.getLogger(__name__)

# Higher than the site's rules ask, since refusing somebody's real name is the worse mistake.
ABUSIVE_FROM = 0.9


def refuse_abuse(name: str) -> None:
    try:
        classes = classifier.classify(re.sub(r"[_.-]+", " ", name)).classes
    except classifier.ModelError as error:
        logger.error("Refusing a name: %s", error)
        raise ValidationError(_("Names cannot be checked just now. Please tell the site’s admin.")) from None
    if any(classes[each] >= ABUSIVE_FROM for each in ABUSE_CLASSES):
        raise ValidationError(_("That name reads as abuse. If it is really yours, ask the site’s admin to set it."))
