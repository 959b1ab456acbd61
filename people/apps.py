from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save


class PeopleConfig(AppConfig):
    name = "people"

    def ready(self) -> None:
        from people.accounts import mirror_email_confirmation
        from people.retirement import retire_name

        for signal in (post_save, post_delete):
            signal.connect(mirror_email_confirmation, sender="account.EmailAddress")
        post_delete.connect(retire_name, sender="people.Member")
