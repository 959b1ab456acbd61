from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class RulesConfig(AppConfig):
    name = "rules"
    verbose_name = _("Filtering rules")

    def ready(self) -> None:
        post_migrate.connect(_install_defaults, sender=self)


def _install_defaults(**signal: Any) -> None:
    from rules.presets import install_site_defaults

    # The signal is also sent after migrating another app alone, or this one backwards.
    if "rules_sitedefaults" in connection.introspection.table_names():
        install_site_defaults()
