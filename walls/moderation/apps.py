from typing import Any

from django.apps import AppConfig
from django.db import transaction
from django.db.models.signals import post_delete, post_migrate
from django.utils.translation import gettext_lazy as _


class ModerationConfig(AppConfig):
    name = "walls.moderation"
    verbose_name = _("Moderation")

    def ready(self) -> None:
        post_migrate.connect(_install, sender=self)
        post_delete.connect(_exhibit_deleted, sender=self.get_model("Exhibit"))


def _install(**signal: Any) -> None:
    from walls.moderation.moderators import install_group

    install_group()


def _exhibit_deleted(instance: Any, **signal: Any) -> None:
    from walls.pictures.uploads import delete_files

    transaction.on_commit(lambda: delete_files(instance), robust=True)
