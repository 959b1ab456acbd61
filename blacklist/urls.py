from django.urls import path

from blacklist import views

app_name = "blacklist"
urlpatterns = [
    path("settings/bans", views.bans, name="bans"),
    path("settings/bans/history", views.history, name="history"),
    path("settings/bans/import", views.import_list, name="import"),
    path("settings/bans/export", views.export, name="export"),
    path("settings/bans/lift/<str:name>", views.lift, name="lift"),
    path("settings/blacklist-rules", views.rules, name="rules"),
    path("settings/blacklist-rules/new", views.edit_rule, name="new-rule"),
    path("settings/blacklist-rules/read-back", views.read_back, name="read-back"),
    path("settings/blacklist-rules/<int:rule_id>", views.edit_rule, name="edit-rule"),
    path("settings/blacklist-rules/<int:rule_id>/delete", views.delete_rule, name="delete-rule"),
]
