"""The pages on which a moderator rules on one flag, or on many."""

from collections import Counter

from django.contrib import admin, messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from classifier.classes import CLASSES
from people.requests import MemberRequest
from plumbing.refusals import Refusal, explain
from rules.content import BELONGS_FROM
from walls.moderation.acting import act_on, possible_actions
from walls.moderation.admin.forms import RulingForm
from walls.moderation.admin.pages import admin_page
from walls.moderation.models import Action, Correction, Exhibit, Flag
from walls.moderation.overview import history_of
from walls.pictures.serving import picture_response

FlagAdmin = admin.ModelAdmin[Flag]
REFUSALS = (Refusal, PermissionDenied, ValidationError)
MAX_AT_ONCE = 300
"""Each is two fields of the form, and Django accepts 1,000."""


def first_waiting(model_admin: FlagAdmin, request: MemberRequest) -> HttpResponse:
    return redirect(_visible(model_admin, request).filter(is_open=True).first() or "admin:moderation_flag_changelist")


def rule_on_one(model_admin: FlagAdmin, request: MemberRequest, flag_id: int) -> HttpResponse:
    flags = _visible(model_admin, request)
    flag = get_object_or_404(flags.select_related("post").prefetch_related("grounds__member", "acts__by"), pk=flag_id)
    correction = Correction.objects.filter(flag=flag).first()
    likely = [name for name in CLASSES if flag.memberships.get(name, 0) >= BELONGS_FROM]
    form = RulingForm(request.POST or None, initial={"classes": correction.classes if correction else likely})
    if form.is_valid():
        try:
            act = act_on(moderator=request.user, flag=flag, turn=_turn(request, flag), ruling=form.as_ruling())
        except REFUSALS as refusal:
            form.add_error(None, explain(refusal))
            flag = get_object_or_404(flags, pk=flag_id)
        else:
            messages.success(request, format_html('<a href="{}">{}</a>: {}.', flag.get_absolute_url(), flag, act))
            if act.action == Action.CORRECT:
                return redirect(flag)
            return redirect(_after(flag, flags) or "admin:moderation_flag_changelist")
    scores = sorted(((flag.memberships.get(name, 0), name) for name in CLASSES), reverse=True)
    wordings = flag.post.revisions.exclude(text=flag.text).order_by("-pk")[:5] if flag.post else ()
    context = {
        "title": str(flag),
        "flag": flag,
        "form": form,
        "scores": scores,
        "other_wordings": wordings,
        "history": history_of(flag),
        "possible": possible_actions(flag) if model_admin.has_change_permission(request) else (),
        "following": _after(flag, flags),
        "waiting": flags.filter(is_open=True).count(),
    }
    return admin_page(model_admin, request, "flag", context)


def rule_on_many(
    model_admin: FlagAdmin, request: MemberRequest, chosen: QuerySet[Flag], action: Action, title: str
) -> HttpResponse | None:
    """Show the flags and ask why, and then rule on each that nobody has touched meanwhile."""
    form = RulingForm(request.POST if "ruling" in request.POST else None)
    # Another moderator's decision is changed on its own page, or by restoring what they removed.
    could_be_closed = action in (Action.RESTORE, Action.CORRECT)
    found = list(chosen[:MAX_AT_ONCE])
    flags = [flag for flag in found if action in possible_actions(flag) and (flag.is_open or could_be_closed)]
    # A flag that has just been decided has also dropped out of the queue that `chosen` comes from.
    left_out = max(len(request.POST.getlist(ACTION_CHECKBOX_NAME)), len(found)) - len(flags)
    if not form.is_valid():
        context = {"title": title, "flags": flags, "form": form, "action": action, "left_out": left_out}
        return admin_page(model_admin, request, "flags_ruling", {**context, "is_cut": len(found) == MAX_AT_ONCE})
    done, refusals = 0, Counter({_("Somebody else has dealt with it."): left_out})
    for flag in flags:
        try:
            act_on(moderator=request.user, flag=flag, turn=_turn(request, flag), ruling=form.as_ruling())
            done += 1
        except REFUSALS as refusal:
            refusals[explain(refusal)] += 1
    if done:
        messages.success(
            request, ngettext("Done for %(count)d flag.", "Done for %(count)d flags.", done) % {"count": done}
        )
    for why, count in (+refusals).items():
        messages.warning(request, _("%(count)d left alone: %(why)s") % {"count": count, "why": why})
    return None


def exhibit(model_admin: FlagAdmin, request: MemberRequest, exhibit_id: int) -> HttpResponseBase:
    return picture_response(get_object_or_404(Exhibit, pk=exhibit_id, flag__in=_visible(model_admin, request)))


def _visible(model_admin: FlagAdmin, request: MemberRequest) -> QuerySet[Flag]:
    if not model_admin.has_view_permission(request):
        raise PermissionDenied
    return model_admin.get_queryset(request)


def _turn(request: MemberRequest, flag: Flag) -> int:
    try:
        return int(request.POST.get(f"turn-{flag.pk}", ""))
    except ValueError:
        return -1


def _after(flag: Flag, flags: QuerySet[Flag]) -> Flag | None:
    """The next in the queue, so that a skipped flag does not come straight back. After the last comes the first."""
    waiting = flags.prefetch_related(None).filter(is_open=True).exclude(pk=flag.pk)
    is_ahead = Q(severity__gt=flag.severity) | Q(severity=flag.severity, pk__lt=flag.pk)
    return waiting.alias(is_ahead=is_ahead).order_by("is_ahead", "-severity", "pk").first()
