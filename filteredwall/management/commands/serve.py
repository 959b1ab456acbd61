from argparse import ArgumentParser
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, call_command

from filteredwall import metrics, webserver, workers
from filteredwall.migrating import migrate
from filteredwall.supervisor import Supervisor
from people.models import Member


class Command(BaseCommand):
    help = "Migrates, then runs the whole site: the web server, the workers and beat."

    def add_arguments(self, parser: ArgumentParser) -> None:
        webserver.add_address_arguments(parser)
        parser.add_argument("--sample", action="store_true", help="add a sample community to a site with no members")

    def handle(self, *args: Any, host: str, port: int, sample: bool, **options: Any) -> None:
        webserver.listen(host, port).close()  # A port in use is reported before any slow work.
        migrate()
        if sample and not Member.objects.exists():
            call_command("add_sample_community")
        webserver.preload()
        # The socket outlives the web server, so requests wait while it is started again.
        with webserver.listen(host, port) as listener, metrics.shared_by_forks():
            webserver.adopt_address(listener, host)
            self.stdout.write(f"Filtered Wall is at {settings.SITE_URL}/ (Ctrl-C stops it).")
            Supervisor(
                {
                    "web server": lambda: webserver.WebServer(listener).run(),
                    **{f"{queue} worker": partial(workers.work, queue) for queue in workers.QUEUES},
                    "beat": workers.beat,
                }
            ).run()
