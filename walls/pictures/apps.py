from typing import Any

from django.apps import AppConfig
from django.db import transaction
from django.db.models.signals import post_delete


class PicturesConfig(AppConfig):
    name = "walls.pictures"

    def ready(self) -> None:
        # A signal, because most pictures go by cascade, with their post or their member.
        for name in ("Picture", "Portrait", "Claim"):
            post_delete.connect(_picture_deleted, sender=self.get_model(name))


def _picture_deleted(instance: Any, **kwargs: Any) -> None:
    from walls.pictures.uploads import delete_files

    transaction.on_commit(lambda: delete_files(instance), robust=True)
