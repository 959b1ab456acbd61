from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from rules.forms import RuleForm
from rules.models import Rule, SiteRule


@admin.register(SiteRule)
class SiteRuleAdmin(admin.ModelAdmin[Rule]):
    form = RuleForm
    change_form_template = "rules/site_rule.html"
    list_display = ["reads", "name", "action", "paused", "expires_at"]
    list_filter = ["action", "paused"]
    ordering = ["pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Rule]:
        return super().get_queryset(request).filter(owner=None)

    @admin.display(description=_("rule"))
    def reads(self, rule: Rule) -> str:
        return rule.sentence
