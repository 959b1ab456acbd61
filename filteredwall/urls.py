from allauth.account.decorators import secure_admin_login
from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path

from filteredwall import health, metrics
from filteredwall.api import api_urls

# One sign-in page, with its rate limits, serves admins too.
admin.site.login = login_not_required(secure_admin_login(admin.site.login))  # type: ignore[method-assign]

handler500 = "filteredwall.outages.server_error"

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("metrics", metrics.metrics, name="metrics"),
    path("api/v1/", api_urls()),
    path("admin/", admin.site.urls),
    path("accounts/", include("allauth.urls")),
    path("", include("filteredwall.account")),
    path("", include("people.urls")),
    path("", include("people.validation.urls")),
    path("", include("rules.urls")),
    path("", include("rules.words.urls")),
    path("", include("blacklist.urls")),
    path("", include("watchlist.urls")),
    path("", include("walls.urls")),
    path("", include("walls.moderation.urls")),
    path("", include("walls.pictures.urls")),
    path("", include("walls.tuning.urls")),
    path("", include("walls.transfer.urls")),
]
