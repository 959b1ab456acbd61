from django.urls import path

from walls.views import browsing, reviewing, settings, writing

app_name = "walls"
urlpatterns = [
    path("", browsing.feed, name="feed"),
    path("welcome", browsing.welcome, name="welcome"),
    path("alerts", browsing.alerts, name="notifications"),
    path("@<str:name>", browsing.wall, name="wall"),
    path("@<str:name>/posts", writing.write, name="write"),
    path("posts/<int:post_id>", browsing.post, name="post"),
    path("posts/<int:post_id>/card", browsing.card, name="card"),
    path("posts/<int:post_id>/comments", writing.comment, name="comment"),
    path("posts/<int:post_id>/edit", writing.edit, name="edit"),
    path("posts/<int:post_id>/delete", writing.delete, name="delete"),
    path("posts/<int:post_id>/review", reviewing.decide, name="decide"),
    path("posts/<int:post_id>/marked/<int:revision_id>", reviewing.marked_words, name="marked"),
    path("review", reviewing.queue, name="review"),
    path("review/reject-all", reviewing.reject_all, name="reject-all"),
    path("settings", settings.preferences, name="settings"),
    path("settings/shield", reviewing.shield, name="shield"),
]
