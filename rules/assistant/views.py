"""The assistant's pages. The answers stay in the session until they are saved as rules."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from classifier.classes import CLASSES
from people.dates import age_on
from people.models import Member
from people.requests import MemberRequest
from rules.assistant import interview
from rules.assistant.interview import Answer, Progress
from rules.assistant.samples import live_samples
from rules.models import unsaved_rules
from rules.sentences import TOPICS

SESSION_KEY = "assistant"


class TopicsForm(forms.Form):
    classes = forms.MultipleChoiceField(
        label=gettext_lazy("Ask me about"),
        choices=list(TOPICS.items()),
        widget=forms.CheckboxSelectMultiple,
        help_text=gettext_lazy("Your rules stay as they are for anything that you leave out."),
        error_messages={"required": gettext_lazy("Choose at least one topic.")},
    )


def start(request: MemberRequest) -> HttpResponse:
    form = TopicsForm(request.POST if request.method == "POST" else None, initial={"classes": _offered(request.user)})
    if form.is_valid():
        _keep(request, Progress(classes=list(set(form.cleaned_data["classes"]))))
        return redirect("rules:assistant-ask")
    return render(request, "rules/assistant/start.html", {"form": form, "begun": SESSION_KEY in request.session})


def ask(request: MemberRequest) -> HttpResponse:
    if (progress := _kept(request)) is None:
        return redirect("rules:assistant")
    if request.method == "POST":
        _keep(request, _after(request, progress))
        return redirect("rules:assistant-ask")
    step = interview.next_step(progress)
    if step.message is None:
        return redirect("rules:assistant-result")
    answered = len(progress.answers)
    context = {
        "message": step.message,
        "topic": TOPICS[step.message.topic],
        "answered": answered,
        "total": answered + step.remaining,
        "last": progress.answers[-1] if answered else None,
    }
    return render(request, "rules/assistant/ask.html", context)


def result(request: MemberRequest) -> HttpResponse:
    owner, progress = request.user, _kept(request)
    if progress is None:
        return redirect("rules:assistant")
    if request.method == "POST":
        interview.save_rules(owner=owner, progress=progress)
        del request.session[SESSION_KEY]
        messages.success(request, _("Your wall now follows your answers. You can change any of these rules."))
        return redirect("rules:list")
    step = interview.next_step(progress)
    added = unsaved_rules(owner, step.rules)
    limited = {rule.content["class"] for rule in added if rule.content}
    context = {
        "step": step,
        "added": added,
        "unlimited": [TOPICS[name] for name in step.covered if name not in limited],
        "replaced": list(interview.replaced_rules(owner, step.covered)),
        "kept": interview.overlapping_rules(owner, step.covered),
    }
    return render(request, "rules/assistant/result.html", context)


def _offered(owner: Member) -> list[str]:
    """A child has to opt in to the sexual messages."""
    is_child = owner.born is not None and age_on(timezone.localdate(), born=owner.born) < 18
    return [name for name in CLASSES if not (is_child and name == "sex")]


def _after(request: MemberRequest, progress: Progress) -> Progress:
    """Sending the same form twice changes nothing more."""
    sent = request.POST
    answers = [answer for answer in progress.answers if answer.id not in (sent.get("id"), sent.get("undo"))]
    if "answer" in sent:
        answers.append(Answer(id=sent.get("id", "")[:40], accept=sent["answer"] == "accept"))
    return Progress(classes=[name for name in progress.classes if name != sent.get("skip")], answers=answers)


def _keep(request: MemberRequest, progress: Progress) -> None:
    request.session[SESSION_KEY] = progress.model_dump()


def _kept(request: MemberRequest) -> Progress | None:
    if SESSION_KEY not in request.session:
        return None
    progress = Progress.model_validate(request.session[SESSION_KEY])
    known = {sample.id for sample in live_samples()}  # An upgrade may have changed the messages.
    return Progress(classes=progress.classes, answers=[answer for answer in progress.answers if answer.id in known])
