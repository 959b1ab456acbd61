from django.urls import path

from rules.words import views

app_name = "words"
urlpatterns = [
    path("settings/words", views.word_filters, name="list"),
    path("settings/words/<int:id>/delete", views.delete_filter, name="delete"),
    path("settings/words/delete-category", views.delete_category, name="delete-category"),
    path("settings/words/allowed", views.allowed_words, name="allowed"),
    path("settings/words/allowed/<int:id>/delete", views.delete_allowed_word, name="delete-allowed"),
    path("settings/words/try", views.trial, name="try"),
    path("settings/words/import", views.import_list, name="import"),
    path("settings/words/export", views.download, name="export"),
]
