from contextlib import suppress

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from blacklist import lists, rulebook
from blacklist.bans import ban_member, lift_ban
from blacklist.forms import BanForm, ImportForm, RuleForm
from blacklist.models import BlacklistRule
from blacklist.sentences import describe_length, describe_rule
from people.access import member_named
from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on
from plumbing.paging import newest_first

require_form = require_http_methods(["GET", "HEAD", "POST"])


@require_form
def bans(request: MemberRequest) -> HttpResponse:
    owner = request.user
    form = BanForm(request.POST or None, initial={"name": request.GET.get("member", "")})
    if form.is_valid():
        member, duration, reason = (form.cleaned_data[key] for key in ("name", "duration", "reason"))
        try:
            ban_member(owner=owner, member=member, duration=duration, by=owner, reason=reason)
        except ValidationError as error:
            form.add_error("name", error)
        else:
            words = {"name": member, "length": describe_length(duration)}
            messages.success(request, _("%(name)s is banned from your wall %(length)s.") % words)
            return redirect("blacklist:bans")
    page = newest_first(request, owner.wall_bans.active().select_related("member"))
    return render(request, "blacklist/bans.html", {"form": form, "page": page})


@require_POST
def lift(request: MemberRequest, name: str) -> HttpResponse:
    member = member_named(name)
    with suppress(Http404):  # A second click, or the ban ran out while the page was open.
        lift_ban(owner=request.user, member=member, by=request.user)
    messages.success(request, _("%(name)s is no longer banned from your wall.") % {"name": member})
    return redirect("blacklist:bans")


@require_GET
def history(request: MemberRequest) -> HttpResponse:
    page = newest_first(request, request.user.wall_bans.select_related("member"))
    return render(request, "blacklist/history.html", {"page": page})


@require_GET
def export(request: MemberRequest) -> HttpResponse:
    headers = {"Content-Type": "text/csv; charset=utf-8", "Content-Disposition": 'attachment; filename="bans.csv"'}
    return HttpResponse(lists.export_bans(owner=request.user), headers=headers)


@require_form
def import_list(request: MemberRequest) -> HttpResponse:
    """The preview sends its names back to this view, with `confirmed`."""
    form = ImportForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        data, duration = form.the_list(), form.cleaned_data["duration"]
        with refusals_shown_on(form):
            if "confirmed" not in request.POST:
                preview = lists.preview_import(owner=request.user, data=data)
                context = {"form": form, "preview": preview, "length": describe_length(duration)}
                return render(request, "blacklist/import_preview.html", context)
            count = len(lists.import_bans(owner=request.user, data=data, duration=duration).to_ban)
            messages.success(request, ngettext("%d member was banned.", "%d members were banned.", count) % count)
            return redirect("blacklist:bans")
    return render(request, "blacklist/import.html", {"form": form})


@require_GET
def rules(request: MemberRequest) -> HttpResponse:
    return render(request, "blacklist/rules.html", {"rules": request.user.blacklist_rules.order_by("-pk")})


@require_form
def edit_rule(request: MemberRequest, rule_id: int | None = None) -> HttpResponse:
    rule = BlacklistRule(owner=request.user) if rule_id is None else rulebook.own_rule(request.user, rule_id)
    form = RuleForm(request.POST or None, instance=rule, initial={"blocked_share": not rule.pk})
    if form.is_valid():
        with refusals_shown_on(form):
            if rule.pk:
                rulebook.change_rule(rule=rule, spec=form.spec)
            else:
                rulebook.add_rule(owner=request.user, spec=form.spec)
            messages.success(request, _("The rule is saved."))
            return redirect("blacklist:rules")
    return render(request, "blacklist/rule_form.html", {"form": form, "rule": rule})


@require_POST
def read_back(request: MemberRequest) -> HttpResponse:
    """The sentence for a rule that is still being written."""
    form = RuleForm(request.POST, instance=BlacklistRule(owner=request.user))
    sentence = describe_rule(form.spec) if form.is_valid() else ""
    return render(request, "blacklist/_sentence.html", {"sentence": sentence})


@require_POST
def delete_rule(request: MemberRequest, rule_id: int) -> HttpResponse:
    rulebook.delete_rule(rule=rulebook.own_rule(request.user, rule_id))
    messages.success(request, _("The rule is deleted."))
    return redirect("blacklist:rules")
