"""Ages, dates of birth and time zones."""

from datetime import date
from functools import cache
from zoneinfo import available_timezones

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

OLDEST = 125


def age_on(day: date, *, born: date) -> int:
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))


def validate_born(born: date) -> None:
    age = age_on(timezone.now().date(), born=born)
    if age < 0:
        raise ValidationError(_("A date of birth cannot be in the future."))
    if age > OLDEST:
        raise ValidationError(_("That date of birth is more than %(years)d years ago.") % {"years": OLDEST})


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(_("That is not the name of a time zone, such as Europe/London."))
