from django.urls import path

from walls.pictures import views

app_name = "pictures"
urlpatterns = [
    path("pictures/<int:picture_id>", views.picture, name="picture"),
    path("pictures/<int:picture_id>/thumbnail", views.picture, {"thumbnail": True}, name="thumbnail"),
    path("@<str:name>/photo", views.portrait, name="portrait"),
    path("settings/pictures", views.mine, name="mine"),
    path("settings/pictures/photo", views.change_portrait, name="change-portrait"),
    path("settings/pictures/protected", views.protect, name="protect"),
    path("settings/pictures/protected/<int:claim_id>", views.claimed, name="claimed"),
    path("settings/pictures/protected/<int:claim_id>/withdraw", views.withdraw, name="withdraw"),
    path("settings/pictures/requests/<int:request_id>", views.answer, name="answer"),
]
