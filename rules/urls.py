from django.urls import path

from rules import views
from rules.assistant import views as assistant

app_name = "rules"
urlpatterns = [
    path("settings/rules", views.rule_list, name="list"),
    path("settings/rules/new", views.builder, name="new"),
    path("settings/rules/sentence", views.read_back, name="sentence"),
    path("settings/rules/<int:id>", views.builder, name="edit"),
    path("settings/rules/<int:id>/pause", views.pause, name="pause"),
    path("settings/rules/<int:id>/delete", views.delete, name="delete"),
    path("settings/rules/presets/<slug:key>", views.choose_preset, name="preset"),
    path("settings/assistant", assistant.start, name="assistant"),
    path("settings/assistant/messages", assistant.ask, name="assistant-ask"),
    path("settings/assistant/result", assistant.result, name="assistant-result"),
]
