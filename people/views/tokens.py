from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from people.forms import TokenForm
from people.requests import MemberRequest
from people.tokens import issue_token, revoke_token
from plumbing.forms import refusals_shown_on


@never_cache
def index(request: MemberRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST or None), None
    if form.is_valid():
        with refusals_shown_on(form):
            # No redirect follows, since the secret would have to be stored to outlive one.
            secret, form = issue_token(member=request.user, name=form.cleaned_data["name"]), TokenForm()
    context = {"form": form, "secret": secret, "tokens": request.user.tokens.order_by("-pk")}
    return render(request, "people/tokens.html", context)


@require_POST
def revoke(request: MemberRequest, token_id: int) -> HttpResponse:
    revoke_token(member=request.user, token_id=token_id)
    messages.success(request, _("The token is revoked."))
    return redirect("people:tokens")
