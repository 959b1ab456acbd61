from typing import Any

from django.apps import AppConfig
from django.db import transaction
from django.db.models.signals import post_delete
from django.utils.translation import gettext_lazy as _

from plumbing.installing import install_after_migrating


class ModerationConfig(AppConfig):
    name = "walls.moderation"
    verbose_name = _("Moderation")

    def ready(self) -> None:
        install_after_migrating(self, "walls.moderation.moderators.install_group", needs_table="auth_group")
        post_delete.connect(_exhibit_deleted, sender=self.get_model("Exhibit"))


def _exhibit_deleted(instance: Any, **signal: Any) -> None:
    from walls.pictures.uploads import delete_files

    transaction.on_commit(lambda: delete_files(instance), robust=True)
