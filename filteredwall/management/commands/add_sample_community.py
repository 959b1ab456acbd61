from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.test.utils import override_settings

from filteredwall.sample import ACCOUNTS, add_sample_community
from people.models import Member


class Command(BaseCommand):
    help = "Adds sample members and posts, and prints the sample accounts' random passwords."

    def handle(self, *args: Any, **options: Any) -> None:
        if Member.objects.filter(username__startswith="sample_").exists():
            raise CommandError("This site already has the sample community.")
        with override_settings(POSTS_PER_MINUTE=100):  # The site's own limit may be lower than the sample needs.
            passwords = add_sample_community()
        self.stdout.write("Sample accounts (the passwords are shown only this once):")
        for role, about in ACCOUNTS.items():
            self.stdout.write(f"  {'sample_' + role:<18}{passwords[role]}  {about}")
