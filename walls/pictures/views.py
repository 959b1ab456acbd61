from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.core.files import File
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from people.access import member_named
from people.models import Member
from people.requests import MemberRequest
from people.tokens import member_for_token
from plumbing.paging import newest_first
from walls.models import Post
from walls.pictures import consent, portraits
from walls.pictures.models import Claim, Picture
from walls.pictures.serving import picture_response


@login_not_required
@require_safe
def picture(request: HttpRequest, picture_id: int, thumbnail: bool = False) -> FileResponse:
    """A post's picture, for a signed-in browser or an API token."""
    scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
    viewer = member_for_token(token) if scheme.lower() == "bearer" else request.user
    found = get_object_or_404(Picture, pk=picture_id)
    if not isinstance(viewer, Member) or not Post.objects.visible_to(viewer).filter(pk=found.post_id).exists():
        raise Http404
    return picture_response(found, thumbnail=thumbnail)


@require_safe
def portrait(request: MemberRequest, name: str) -> FileResponse:
    member = member_named(name)
    return picture_response(get_object_or_404(member.portraits, thumbnail=member.portrait), thumbnail=True)


@require_safe
def claimed(request: MemberRequest, claim_id: int) -> FileResponse:
    claims = Claim.objects.all() if request.user.has_perm("pictures.view_claim") else request.user.claims.all()
    return picture_response(get_object_or_404(claims, pk=claim_id), thumbnail=True)


@require_safe
def mine(request: MemberRequest) -> HttpResponse:
    context = {
        "is_checking": request.user.portraits.filter(is_checked=False).exists(),
        "claims": request.user.claims.order_by("-pk"),
        "page": newest_first(request, consent.requests_to(request.user)),
    }
    return render(request, "pictures/mine.html", context)


@require_POST
def change_portrait(request: MemberRequest) -> HttpResponse:
    if "remove" in request.POST:
        portraits.remove_portrait(member=request.user)
        return redirect("pictures:mine")
    try:
        portraits.change_portrait(member=request.user, upload=_upload(request))
    except ValidationError as error:
        messages.error(request, error.message)
    return redirect("pictures:mine")


@require_POST
def protect(request: MemberRequest) -> HttpResponse:
    try:
        claim = consent.protect_picture(member=request.user, upload=_upload(request))
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        if claim.is_disputed:
            messages.warning(
                request, _("Another member uploaded that picture first. An admin will decide whose it is.")
            )
        else:
            messages.success(request, _("That picture is now protected."))
    return redirect("pictures:mine")


@require_POST
def withdraw(request: MemberRequest, claim_id: int) -> HttpResponse:
    consent.withdraw_claim(get_object_or_404(request.user.claims, pk=claim_id))
    return redirect("pictures:mine")


@require_POST
def answer(request: MemberRequest, request_id: int) -> HttpResponse:
    consent.answer_request(member=request.user, request_id=request_id, allow=request.POST.get("allow") == "yes")
    return redirect("pictures:mine")


def _upload(request: HttpRequest) -> File[bytes]:
    for file in request.FILES.getlist("image"):
        return file
    raise ValidationError(_("Choose a picture first."))
