from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on
from rules import editing, presets
from rules.forms import RuleForm
from rules.models import Origin, Rule, unsaved_rules
from rules.sentences import sentence

FIRST_DRAFT = {"content": {"class": "offensive", "min": 0.7}}


def rule_list(request: MemberRequest) -> HttpResponse:
    rules = list(request.user.rules.order_by("pk"))
    context = {"rules": rules, "presets": presets.PRESETS.values(), "in_use": presets.preset_in_use(rules)}
    return render(request, "rules/list.html", context)


def builder(request: MemberRequest, id: int | None = None) -> HttpResponse:
    owner = request.user
    rule = editing.own_rule(owner=owner, id=id) if id is not None else None
    initial = Rule.columns(rule.spec) if rule else FIRST_DRAFT
    form = RuleForm(request.POST if request.method == "POST" else None, owner=owner, initial=initial)
    if form.is_valid():
        with refusals_shown_on(form):
            if rule:
                editing.edit_rule(rule=rule, spec=form.spec)
            else:
                editing.add_rule(owner=owner, spec=form.spec)
            messages.success(request, _("The rule is saved. It applies to posts from now on."))
            return redirect("rules:list")
    return render(request, "rules/builder.html", {"form": form, "rule": rule})


@require_POST
def read_back(request: MemberRequest) -> HttpResponse:
    """The sentence for the rule as it stands in the builder."""
    site = "site" in request.GET
    form = RuleForm(request.POST, owner=None if site else request.user)
    context = {"sentence": sentence(form.spec, site=site)} if form.is_valid() else {"faults": form.faults}
    return render(request, "rules/_sentence.html", context)


@require_POST
def pause(request: MemberRequest, id: int) -> HttpResponse:
    rule = editing.own_rule(owner=request.user, id=id)
    editing.edit_rule(rule=rule, spec=rule.spec.changed(paused="paused" in request.POST))
    messages.success(request, _("The rule is paused.") if rule.paused else _("The rule is no longer paused."))
    return redirect("rules:list")


@require_POST
def delete(request: MemberRequest, id: int) -> HttpResponse:
    editing.delete_rule(rule=editing.own_rule(owner=request.user, id=id))
    messages.success(request, _("The rule is deleted."))
    return redirect("rules:list")


def choose_preset(request: MemberRequest, key: str) -> HttpResponse:
    owner, preset = request.user, presets.preset_named(key)
    if request.method == "POST":
        presets.apply_preset(owner=owner, preset=key)
        messages.success(request, _("Your wall now uses the preset “%(title)s”.") % {"title": preset.title})
        return redirect("rules:list")
    context = {
        "preset": preset,
        "added": unsaved_rules(owner, preset.rules),
        "replaced": presets.ready_made_rules(owner),
        "kept": owner.rules.filter(origin=Origin.OWN).order_by("pk"),
    }
    return render(request, "rules/preset.html", context)
