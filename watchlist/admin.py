"""The three lists, and the possible duplicates. Only a person, here or in the moderators' queue, suspends anyone."""

from collections.abc import Callable
from functools import partial
from typing import Any, cast

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.helpers import ActionForm
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from people.members import reinstate, suspend
from people.models import Member, Standing
from watchlist.models import Case, Duplicate, Finding, WatchedMember
from watchlist.patterns import patterns_of
from watchlist.standing import record_finding


class ReadOnlyAdmin(admin.ModelAdmin[Any]):
    """Rows come from the review, and change only through actions."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False


class WhyForm(ActionForm):
    why = forms.CharField(label=_("Why:"), max_length=200, required=False)


class StandingFilter(admin.SimpleListFilter):
    """Chooses one of the three lists: the suspected at first, and all three in a search."""

    title = _("standing")
    parameter_name = "standing"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [(standing.value, standing.label.capitalize()) for standing in Standing]

    def value(self) -> str | None:
        return super().value() or (None if self.request.GET.get("q") else Standing.SUSPECTED)

    def choices(self, changelist: Any) -> Any:
        return list(super().choices(changelist))[1:]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Member]) -> QuerySet[Member]:
        return queryset.filter(standing=self.value()) if self.value() else queryset


@admin.register(WatchedMember)
class WatchedMemberAdmin(ReadOnlyAdmin):
    list_display = ["username", "standing", "reasons", "reputation", "not_suspended"]
    fields = ["username", "standing", "reasons", "reputation", "not_suspended", "date_joined", "last_30_days"]
    list_filter = [StandingFilter]
    search_fields = ["username", "display_name"]
    ordering = ["reputation", "-pk"]
    show_full_result_count = False
    action_form = WhyForm
    actions = ["confirm", "clear", "suspend_members", "reinstate_members"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Member]:
        return super().get_queryset(request).select_related("case__found_by").prefetch_related("harms")

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        return lookup == "standing"  # Django would let an address filter by any field, the hidden ones too.

    def has_view_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return request.user.has_perm("watchlist.view_case")

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def has_decide_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("watchlist.change_case")

    def waiting(self, request: HttpRequest) -> int:
        """For the admin's home page: those whom the review picked out, and on whom nobody has acted."""
        cases = Case.objects.exclude(suspicion="").exclude(finding=Finding.CONFIRMED)
        return cases.filter(member__suspended_at=None).exclude(member__standing=Standing.NORMAL).count()

    @admin.display(description=_("reasons"))
    def reasons(self, member: Member) -> str:
        lines = [gettext("Confirmed as harmful: %(post)s") % {"post": harm.reason} for harm in member.harms.all()]
        if case := getattr(member, "case", None):
            lines += case.reasons
            if case.finding:
                words = {"finding": case.get_finding_display().capitalize(), "name": case.found_by or "?"}
                lines.append(gettext("%(finding)s by %(name)s") % words)
        return _lines(lines)

    @admin.display(description=_("last 30 days"))
    def last_30_days(self, member: Member) -> str:
        pattern = patterns_of([member.pk])[member.pk]
        return _lines([pattern.explain(sign) for sign in pattern.signs()])

    @admin.display(boolean=True, description=_("not suspended"))
    def not_suspended(self, member: Member) -> bool:
        return member.suspended_at is None

    @admin.action(description=_("Confirm as malicious"), permissions=["decide"])
    def confirm(self, request: HttpRequest, members: QuerySet[Member]) -> None:
        act = partial(record_finding, finding=Finding.CONFIRMED, by=cast(Member, request.user))
        self._apply(request, members, act, "Confirmed as malicious.")

    @admin.action(description=_("Clear"), permissions=["decide"])
    def clear(self, request: HttpRequest, members: QuerySet[Member]) -> None:
        act = partial(record_finding, finding=Finding.CLEARED, by=cast(Member, request.user))
        self._apply(request, members, act, "Cleared.")

    @admin.action(description=_("Suspend"), permissions=["decide"])
    def suspend_members(self, request: HttpRequest, members: QuerySet[Member]) -> None:
        self._apply(request, members, suspend, "Suspended.")

    @admin.action(description=_("End the suspension"), permissions=["decide"])
    def reinstate_members(self, request: HttpRequest, members: QuerySet[Member]) -> None:
        self._apply(request, members, reinstate, "Reinstated.")

    def _apply(self, request: HttpRequest, members: QuerySet[Member], act: Callable[..., None], done: str) -> None:
        count = 0
        for member in members:
            if member == request.user or (member.is_staff and not request.user.is_superuser):
                refusal = gettext("%(name)s was left alone: another admin must decide.") % {"name": member.username}
                self.message_user(request, refusal, messages.WARNING)
                continue
            act(member=member)
            self.log_change(request, member, f"{done} {request.POST.get('why', '')}".strip())
            count += 1
        if count:
            self.message_user(request, ngettext("Done for %d member.", "Done for %d members.", count) % count)


@admin.register(Duplicate)
class DuplicateAdmin(ReadOnlyAdmin):
    list_display = ["older_account", "newer_account", "signs", "dismissed"]
    fields = ["older_account", "newer_account", "signs", "seen_at", "dismissed"]
    list_display_links = None
    list_filter = ["dismissed"]
    list_select_related = ["first", "second"]
    search_fields = ["first__username", "second__username"]
    ordering = ["dismissed", "-pk"]
    actions = ["dismiss"]

    def has_decide_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("watchlist.change_duplicate")

    def waiting(self, request: HttpRequest) -> int:
        return Duplicate.objects.filter(dismissed=False, first__suspended_at=None, second__suspended_at=None).count()

    @admin.display(description=_("older account"))
    def older_account(self, pair: Duplicate) -> str:
        return _account(pair.first)

    @admin.display(description=_("newer account"))
    def newer_account(self, pair: Duplicate) -> str:
        return _account(pair.second)

    @admin.display(description=_("signs"))
    def signs(self, pair: Duplicate) -> str:
        return _lines(pair.reasons)

    @admin.action(description=_("Dismiss: these are different people"), permissions=["decide"])
    def dismiss(self, request: HttpRequest, pairs: QuerySet[Duplicate]) -> None:
        for pair in pairs:
            self.log_change(request, pair, "Dismissed as different people.")
        count = pairs.update(dismissed=True)
        self.message_user(request, ngettext("%d pair was dismissed.", "%d pairs were dismissed.", count) % count)


def _lines(lines: list[str]) -> str:
    return format_html_join("", "<div>{}</div>", ([line] for line in lines))


def _account(member: Member) -> str:
    url = reverse("admin:watchlist_watchedmember_changelist", query={"q": member.username})
    return format_html('<a href="{}">{} ({})</a>', url, member.username, member.get_standing_display())
