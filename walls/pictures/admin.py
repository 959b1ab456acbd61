"""Where admins settle whose picture it is."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from walls.pictures import consent
from walls.pictures.models import Claim


@admin.register(Claim)
class ClaimAdmin(admin.ModelAdmin[Claim]):
    list_display = ("member", "picture", "is_disputed", "held_by", "created_at")
    list_display_links = None
    list_filter = ("is_disputed",)
    list_select_related = ("member", "contests__member")
    ordering = ("-is_disputed", "-pk")
    search_fields = ("member__username",)
    fields = readonly_fields = ("member", "picture", "is_disputed", "held_by", "created_at")
    actions = ("uphold", "dismiss")

    def waiting(self, request: HttpRequest) -> int:
        return Claim.objects.filter(is_disputed=True).count()

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Claim | None = None) -> bool:
        return False  # `dismiss` also releases the posts that were waiting.

    @admin.display(description=_("picture"))
    def picture(self, claim: Claim) -> str:
        url = reverse("pictures:claimed", args=[claim.pk])
        return format_html('<a href="{0}"><img src="{0}" alt="{1}" height="90" loading="lazy"></a>', url, claim)

    @admin.display(description=_("disputed with"))
    def held_by(self, claim: Claim) -> str:
        if claim.contests:
            return claim.contests.member.username
        return str(_("a member who posted it earlier")) if claim.is_disputed else ""

    @admin.action(description=_("Uphold: the picture is this member's"), permissions=["change"])
    def uphold(self, request: HttpRequest, claims: QuerySet[Claim]) -> None:
        for claim_id in list(claims.filter(is_disputed=True).values_list("pk", flat=True)):
            if claim := Claim.objects.filter(pk=claim_id).first():  # Upholding one changes the others.
                consent.uphold_dispute(claim)
                self.log_change(request, claim, "Upheld.")

    @admin.action(description=_("Dismiss: the picture is not this member's"), permissions=["change"])
    def dismiss(self, request: HttpRequest, claims: QuerySet[Claim]) -> None:
        self.log_deletions(request, claims)
        for claim in claims:
            consent.withdraw_claim(claim)
