from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class BlacklistConfig(AppConfig):
    name = "blacklist"
    verbose_name = _("Blacklist")

    def ready(self) -> None:
        post_migrate.connect(_install, sender=self)


def _install(**signal: Any) -> None:
    from blacklist.rulebook import install_default_rule

    if "blacklist_progress" in connection.introspection.table_names():  # Not so after migrating just another app.
        install_default_rule()
