from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from filteredwall import metrics, webserver


class Command(BaseCommand):
    help = "Runs the web server alone. A site may have any number."

    def add_arguments(self, parser: ArgumentParser) -> None:
        webserver.add_address_arguments(parser)

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        webserver.preload()
        with webserver.listen(host, port) as listener, metrics.shared_by_forks():
            webserver.adopt_address(listener, host)
            webserver.WebServer(listener).run()
