from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from people.access import members_named
from people.friends import friends_of
from people.models import Member
from people.requests import MemberRequest
from plumbing.forms import refusals_shown_on
from rules.editing import own_rule
from rules.forms import RuleForm
from rules.sentences import TOPICS
from walls.tuning import runs
from walls.tuning.dashboard import dashboard_of
from walls.tuning.suggestions import offers
from walls.tuning.testbox import rehearse
from walls.tuning.trial import try_rule

PERIODS = {"7": 7, "30": 30, "90": 90}


class RehearsalForm(forms.Form):
    author = forms.CharField(
        label=gettext_lazy("Author"),
        help_text=gettext_lazy("Any member’s name. They are not told."),
        widget=forms.TextInput({"list": "friends", "autocapitalize": "none", "autocomplete": "off"}),
    )
    text = forms.CharField(label=gettext_lazy("Text"), widget=forms.Textarea({"rows": 3, "dir": "auto"}))

    def clean_author(self) -> Member:
        return members_named([self.cleaned_data["author"]])[0]


@require_POST
def trial(request: MemberRequest, id: int | None = None) -> HttpResponse:
    owner = request.user
    rule = own_rule(owner=owner, id=id) if id is not None else None
    form = RuleForm(request.POST, owner=owner)
    found = None
    if form.is_valid():
        with refusals_shown_on(form):
            found = try_rule(owner=owner, spec=form.spec, replaces=rule)
    template = "tuning/_trial.html" if request.htmx else "tuning/trial.html"
    return render(request, template, {"form": form, "rule": rule, "trial": found})


def test_box(request: MemberRequest) -> HttpResponse:
    friends = list(friends_of(request.user).values_list("username", flat=True)[:200])
    form = RehearsalForm(request.POST if request.method == "POST" else None, initial={"author": "".join(friends[:1])})
    rehearsal = None
    if form.is_valid():
        with refusals_shown_on(form):
            rehearsal = rehearse(owner=request.user, **form.cleaned_data)
    return render(request, "tuning/test.html", {"form": form, "friends": friends, "rehearsal": rehearsal})


def run_list(request: MemberRequest) -> HttpResponse:
    if request.method == "POST":
        runs.start_run(owner=request.user)
        return redirect("tuning:runs")
    latest = list(request.user.runs.order_by("-pk")[:20])
    return render(request, "tuning/runs.html", {"runs": latest, "busy": any(run.is_unfinished for run in latest)})


@require_POST
def undo(request: MemberRequest, id: int) -> HttpResponse:
    runs.undo_run(run=runs.own_run(owner=request.user, id=id))
    return redirect("tuning:runs")


def suggestions(request: MemberRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "tuning/suggestions.html", {"suggestions": offers.suggestions_for(request.user)})
    if "accept" in request.POST:
        accepted = offers.accept_suggestion(owner=request.user, id=str(request.POST["accept"]))
        messages.success(request, _("Now in force: %(sentence)s") % {"sentence": accepted.sentence})
    else:
        offers.dismiss_suggestion(owner=request.user, id=request.POST.get("dismiss", ""))
    return redirect("tuning:suggestions")


def dashboard(request: MemberRequest) -> HttpResponse:
    days = PERIODS.get(request.GET.get("days", ""), 30)
    board = dashboard_of(request.user, days=days)
    context = {
        "board": board,
        "days": days,
        "periods": PERIODS.values(),
        "first_day": min(board.days),
        "peak": max(tally.total for tally in board.days.values()),
        "topics": [(TOPICS[name], tally) for name, tally in board.classes.items()],
    }
    return render(request, "tuning/dashboard.html", context)
