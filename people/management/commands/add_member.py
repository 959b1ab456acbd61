from argparse import ArgumentParser, ArgumentTypeError
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError

from people.members import add_member
from people.profiles import EDITABLE
from people.tokens import issue_token
from plumbing.refusals import explain
from plumbing.schemas import require_storable


def key_and_value(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"“{text}” is not KEY=VALUE, such as city=Leeds")
    return key.strip().lower(), value


class Command(BaseCommand):
    help = "Add a verified member. The last line printed is their API token."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--admin", action="store_true", help="give the member every right in Django admin")
        parser.add_argument(
            "--set",
            action="append",
            default=[],
            type=key_and_value,
            metavar="KEY=VALUE",
            help=f"an attribute, visible to all; the keys are {', '.join(EDITABLE)}",
        )
        parser.add_argument("--password", help="lets the member sign in with a browser")
        parser.add_argument("--email", default="", help="where password resets and digests go")

    def handle(self, *, name: str, admin: bool, password: str | None, email: str, **options: Any) -> None:
        attributes = dict(options["set"])
        try:
            require_storable("".join([name, email, password or "", *attributes, *attributes.values()]))
            member = add_member(name=name, admin=admin, attributes=attributes, password=password or None, email=email)
        except ValidationError as error:
            raise CommandError(explain(error)) from None
        self.stdout.write(f"Added {member.username}. Their API token is:")
        self.stdout.write(issue_token(member=member, name="add_member"))
