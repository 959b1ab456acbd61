from django.urls import path

from walls.tuning import views

app_name = "tuning"
urlpatterns = [
    path("settings/rules/new/try", views.trial, name="try"),
    path("settings/rules/<int:id>/try", views.trial, name="try-edit"),
    path("settings/rules/test", views.test_box, name="test"),
    path("settings/rules/runs", views.run_list, name="runs"),
    path("settings/rules/runs/<int:id>/undo", views.undo, name="undo"),
    path("settings/suggestions", views.suggestions, name="suggestions"),
    path("settings/dashboard", views.dashboard, name="dashboard"),
]
