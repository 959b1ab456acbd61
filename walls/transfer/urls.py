from django.urls import path

from walls.transfer import views

app_name = "transfer"
urlpatterns = [
    path("settings/transfer", views.index, name="index"),
    path("settings/transfer/export", views.download, name="export"),
]
