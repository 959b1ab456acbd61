from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.models.signals import post_migrate
from django.utils.module_loading import import_string


def install_after_migrating(app: AppConfig, function: str, *, needs_table: str) -> None:
    """Call the function of that dotted name after every `migrate`. It must do no harm when called again."""

    def install(**signal: Any) -> None:
        # The signal is also sent after migrating another app alone, or this one backwards.
        if needs_table in connection.introspection.table_names():
            import_string(function)()

    post_migrate.connect(install, sender=app, weak=False, dispatch_uid=function)
