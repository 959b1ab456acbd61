from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from plumbing.installing import install_after_migrating


class RulesConfig(AppConfig):
    name = "rules"
    verbose_name = _("Filtering rules")

    def ready(self) -> None:
        install_after_migrating(self, "rules.presets.install_site_defaults", needs_table="rules_sitedefaults")
