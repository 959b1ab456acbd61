import os

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "filteredwall.settings")

app = Celery("filteredwall")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()


@signals.setup_logging.connect
def keep_the_sites_logging(**_: object) -> None:
    """Celery sets up logging of its own unless this signal has a receiver."""
