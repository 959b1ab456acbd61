"""The members' side of moderation: reporting a post, and appealing."""

from collections.abc import Callable
from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on
from walls.access import visible_post
from walls.moderation import appeals, reports
from walls.moderation.models import Concern


class ReportForm(forms.Form):
    concern = forms.TypedChoiceField(
        label=_("What is wrong with it?"), choices=Concern.choices, coerce=Concern, widget=forms.RadioSelect
    )
    note = forms.CharField(
        label=_("Anything that the moderators should know (optional)"),
        required=False,
        max_length=reports.LONGEST_NOTE,
        widget=forms.Textarea({"rows": 3}),
    )


class AppealForm(forms.Form):
    note = forms.CharField(
        label=_("Why should it be shown? (optional)"),
        required=False,
        max_length=reports.LONGEST_NOTE,
        widget=forms.Textarea({"rows": 3}),
    )


def report(request: MemberRequest, post_id: int) -> HttpResponse:
    post = visible_post(request.user, post_id)
    form = ReportForm(request.POST if request.method == "POST" else None)
    if _sent(form, partial(reports.report_post, member=request.user, post=post)):
        messages.success(request, _("Thank you. The moderators will look at it."))
        return redirect(post)
    context = {"post": post, "form": form, "refusal": reports.why_not_report(request.user, post)}
    return render(request, "moderation/report.html", context)


def appeal(request: MemberRequest, post_id: int) -> HttpResponse:
    post = visible_post(request.user, post_id)
    appeals.require_author(request.user, post)
    form = AppealForm(request.POST if request.method == "POST" else None)
    if _sent(form, partial(appeals.appeal_post, author=request.user, post=post)):
        messages.success(request, _("Your appeal has been sent. You will be told if the post is published."))
        return redirect(post)
    context = {"post": post, "form": form, "judge": appeals.judge_of(post), "refusal": appeals.why_not_appeal(post)}
    return render(request, "moderation/appeal.html", context)


def _sent(form: forms.Form, send: Callable[..., object]) -> bool:
    if form.is_valid():
        with refusals_shown_on(form):
            send(**form.cleaned_data)
    return form.is_valid()
