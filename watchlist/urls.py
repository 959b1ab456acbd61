from django.contrib.auth.decorators import login_not_required
from django.urls import path
from django.views.generic import TemplateView

from watchlist.activity import KEPT_FOR

privacy = TemplateView.as_view(template_name="watchlist/privacy.html", extra_context={"days": KEPT_FOR.days})

app_name = "watchlist"
urlpatterns = [path("privacy", login_not_required(privacy), name="privacy")]
