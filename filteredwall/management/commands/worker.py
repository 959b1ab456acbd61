from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand
from django.db import connections

from filteredwall import workers


class Command(BaseCommand):
    help = "Runs a worker for one queue. A site needs at least one for each."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("queue", choices=workers.QUEUES)
        parser.add_argument("--processes", type=int, default=1, help="how many tasks run at once (1)")

    def handle(self, *args: Any, queue: str, processes: int, **options: Any) -> None:
        connections.close_all()
        workers.work(queue, processes=processes)
