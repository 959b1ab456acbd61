from django.urls import path

from people.validation import views

app_name = "validation"
urlpatterns = [
    path("settings/verification", views.overview, name="overview"),
    path("settings/verification/phone", views.send_code, name="send-code"),
    path("settings/verification/phone/confirm", views.confirm_code, name="confirm-code"),
    path("settings/verification/phone/remove", views.remove_phone, name="remove-phone"),
    path("settings/verification/photo", views.submit_photo, name="submit-photo"),
    path("settings/verification/photo/withdraw", views.withdraw_photo, name="withdraw-photo"),
    path("settings/verification/history", views.add_entry, name="add-entry"),
    path("settings/verification/history/<int:entry_id>/remove", views.remove_entry, name="remove-entry"),
]
