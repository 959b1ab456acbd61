from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "filteredwall"

    def ready(self) -> None:
        import filteredwall.celery  # noqa: F401  # Binds every shared task to this site's broker.
