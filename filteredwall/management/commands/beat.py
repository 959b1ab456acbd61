from typing import Any

from django.core.management import BaseCommand

from filteredwall import workers


class Command(BaseCommand):
    help = "Queues the periodic tasks. A site needs exactly one."

    def handle(self, *args: Any, **options: Any) -> None:
        workers.beat()
