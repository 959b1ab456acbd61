from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from plumbing.installing import install_after_migrating


class BlacklistConfig(AppConfig):
    name = "blacklist"
    verbose_name = _("Blacklist")

    def ready(self) -> None:
        install_after_migrating(self, "blacklist.rulebook.install_default_rule", needs_table="blacklist_progress")
