import shutil

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from people.models import Member

LEAST_ROOM = 2**20


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """200 once the site can take posts. Without a model or a broker it still can: they are held, or wait."""
    try:
        Member.objects.exists()
    except DatabaseError:
        return JsonResponse({"detail": "The database is not available."}, status=503)
    if shutil.disk_usage(settings.HOME).free < LEAST_ROOM:
        return JsonResponse({"detail": "The disk is full."}, status=503)
    return JsonResponse({"status": "ok"})
