from django.urls import path

from walls.moderation import views

app_name = "moderation"
urlpatterns = [
    path("posts/<int:post_id>/report", views.report, name="report"),
    path("posts/<int:post_id>/appeal", views.appeal, name="appeal"),
]
