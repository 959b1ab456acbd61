from typing import Any

from django.apps import AppConfig
from django.conf import settings
from django.db.models.signals import post_save


class WallsConfig(AppConfig):
    name = "walls"

    def ready(self) -> None:
        # Members are made in a lower package, which cannot call up to this one.
        post_save.connect(_member_saved, sender=settings.AUTH_USER_MODEL)


def _member_saved(instance: Any, created: bool, raw: bool, **kwargs: Any) -> None:
    from walls.preferences import open_wall

    if created and not raw:
        open_wall(owner=instance)
