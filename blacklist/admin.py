"""The site's own bans and blacklist rules. What owners do on their walls is not shown here."""

from contextlib import suppress
from typing import Any, cast

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from blacklist import rulebook
from blacklist.bans import ban_member, lift_ban
from blacklist.forms import BanForm, RuleForm
from blacklist.models import Ban, BlacklistRule
from people.models import Member


class SiteBanForm(BanForm):
    by: Member

    def clean_name(self) -> Member:
        member = super().clean_name()
        if member == self.by:
            raise forms.ValidationError(_("You cannot ban yourself."))
        if member.is_staff and not self.by.is_superuser:
            raise forms.ValidationError(_("Only an admin can ban a member of staff."))
        return member


class InForceFilter(admin.SimpleListFilter):
    title = _("state")
    parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("active", _("In force"))]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        return queryset.active() if self.value() else queryset


@admin.register(Ban)
class SiteBanAdmin(admin.ModelAdmin[Ban]):
    """A ban is added or lifted, never edited or deleted: the list is the history."""

    list_display = ["member", "in_force", "began_at", "ends_at", "why_it_began", "by", "why_it_ended"]
    list_filter = [InForceFilter, "cause"]
    list_select_related = ["member", "by"]
    search_fields = ["member__username"]
    actions = ["lift"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Ban]:
        return super().get_queryset(request).filter(owner=None)

    def get_fields(self, request: HttpRequest, obj: Ban | None = None) -> Any:
        return [*self.list_display, "ended_by"] if obj else BanForm.Meta.fields

    def get_form(self, request: HttpRequest, obj: Ban | None = None, change: bool = False, **options: Any) -> Any:
        if obj:
            return forms.modelform_factory(Ban, fields=[])
        return type("SiteBanForm", (SiteBanForm,), {"by": request.user})

    def has_change_permission(self, request: HttpRequest, obj: Ban | None = None) -> bool:
        return obj is None and super().has_change_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: Ban | None = None) -> bool:
        """Only along with the member, whose own page asks this about each of their bans."""
        return obj is not None and not request.path.startswith(reverse("admin:blacklist_ban_changelist"))

    def save_model(self, request: HttpRequest, obj: Ban, form: SiteBanForm, change: bool) -> None:
        obj.member, duration = form.cleaned_data["name"], form.cleaned_data["duration"]
        obj.pk = ban_member(owner=None, member=obj.member, duration=duration, by=form.by, reason=obj.reason).pk

    @admin.display(boolean=True, description=_("in force"))
    def in_force(self, ban: Ban) -> bool:
        return ban.is_active

    @admin.action(description=_("Lift the selected bans"), permissions=["change"])
    def lift(self, request: HttpRequest, bans: Any) -> None:
        lifted = list(bans.active().exclude(member=request.user))
        for ban in lifted:
            with suppress(Http404):  # Another moderator was quicker.
                lift_ban(owner=None, member=ban.member, by=cast(Member, request.user))
                self.log_change(request, ban, "Lifted.")
        self.message_user(request, ngettext("%d ban was lifted.", "%d bans were lifted.", len(lifted)) % len(lifted))


@admin.register(BlacklistRule)
class SiteRuleAdmin(admin.ModelAdmin[BlacklistRule]):
    form = RuleForm
    list_display = ["sentence", "changed_at"]
    fieldsets = [
        (None, {"fields": ["abusive_posts", "abusive_posts_min", "abusive_posts_window"]}),
        (
            None,
            {"fields": ["blocked_share", "blocked_share_min", "blocked_share_min_attempts", "blocked_share_window"]},
        ),
        (None, {"fields": ["times_banned", "times_banned_min", "times_banned_window"]}),
        (None, {"fields": ["creators", "duration"]}),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[BlacklistRule]:
        return super().get_queryset(request).filter(owner=None)

    def get_fieldsets(self, request: HttpRequest, obj: BlacklistRule | None = None) -> Any:
        may_edit = obj is None or self.has_change_permission(request, obj)
        return self.fieldsets if may_edit else [(None, {"fields": self.list_display})]

    def save_model(self, request: HttpRequest, obj: BlacklistRule, form: RuleForm, change: bool) -> None:
        rulebook.change_rule(rule=obj, spec=form.spec)

    def delete_model(self, request: HttpRequest, obj: BlacklistRule) -> None:
        rulebook.delete_rule(rule=obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[BlacklistRule]) -> None:
        for rule in queryset:
            rulebook.delete_rule(rule=rule)

    @admin.display(description=_("rule"))
    def sentence(self, rule: BlacklistRule) -> str:
        return str(rule)
