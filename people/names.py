"""What a member may be called. Names appear in addresses, so they are plain ASCII."""

from django.conf import settings
from django.core.validators import RegexValidator
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

validators = [
    RegexValidator(
        r"\A[A-Za-z0-9_][A-Za-z0-9_.-]{0,59}\Z",
        _("A name has up to 60 letters, digits, dots, dashes and underscores, and starts with a letter or digit."),
    )
]


def screen(name: str) -> None:
    """Raise ValidationError for a name that members may not give themselves. The classifier is out of reach here."""
    import_string(settings.NAME_SCREEN)(name)
