"""Members in Django admin. Relationships are not here: a member's trust is their own secret."""

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.forms import ModelForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from people.models import Member
from people.validation.verified import update_verified


@admin.register(Member)
class MemberAdmin(UserAdmin[Member]):
    list_display = ("username", "display_name", "verified", "standing", "suspended_at", "is_staff", "date_joined")
    list_filter = ("verified", "standing", ("suspended_at", admin.EmptyFieldListFilter), "is_active", "groups")
    search_fields = ("username", "display_name", "email")
    readonly_fields = (
        *("username", "email", "email_confirmed", "verified", "reputation", "standing"),
        *("suspended_at", "date_joined", "last_login"),
    )
    fieldsets = (
        (None, {"fields": ("username", "display_name", "email", "password", "date_joined", "last_login")}),
        (_("Verification"), {"fields": ("email_confirmed", "verified", "vouched_for")}),
        (_("Conduct"), {"fields": ("reputation", "standing", "suspended_at")}),
        (_("Rights"), {"fields": ("is_active", "is_staff", "is_superuser", "groups")}),
    )

    def has_add_permission(self, request: HttpRequest) -> bool:
        """A member needs a confirmed address, which signing up and the `add_member` command give them."""
        return False

    def save_model(self, request: HttpRequest, member: Member, form: ModelForm[Member], change: bool) -> None:
        member.save(update_fields=set(form.changed_data) - {"groups"})
        update_verified(member)
