"""Text messages go through Twilio once it is set up, and to the console until then."""

import logging
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.translation import gettext as _

from plumbing.refusals import Refusal

if TYPE_CHECKING:
    from twilio.rest import Client

logger = logging.getLogger(__name__)
TIMEOUT_SECONDS = 10


class NotSent(Refusal):
    status = 424


def send_sms(*, to: str, text: str) -> None:
    if not settings.TWILIO_ACCOUNT_SID:
        print(f"SMS to {to}: {text}", flush=True)
        return

    from twilio.base.exceptions import TwilioException

    try:
        twilio_client().messages.create(to=to, from_=settings.TWILIO_FROM, body=text)
    except (TwilioException, OSError) as error:
        # Twilio's own message repeats the number, which does not belong in a log.
        logger.warning("Twilio sent no message: %s %s", type(error).__name__, getattr(error, "code", ""))
        raise NotSent(_("The text message could not be sent. Check the number, or try again later.")) from None


def twilio_client() -> "Client":
    # Imported late, to keep a large library out of the sites that never use it.
    from twilio.http.http_client import TwilioHttpClient
    from twilio.rest import Client

    http_client = TwilioHttpClient(timeout=TIMEOUT_SECONDS)
    return Client(settings.TWILIO_ACCOUNT_SID, settings.TWILIO_AUTH_TOKEN, http_client=http_client)
