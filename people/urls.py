from django.urls import path

from people.views import groups, profile, relationships, search, tokens

app_name = "people"
urlpatterns = [
    path("people", relationships.index, name="relationships"),
    path("people/search", search.index, name="search"),
    path("people/with/<name>", relationships.detail, name="relationship"),
    path("people/with/<name>/relate", relationships.relate, name="relate"),
    path("people/with/<name>/unrelate", relationships.unrelate, name="unrelate"),
    path("people/groups", groups.index, name="groups"),
    path("people/groups/<int:group_id>", groups.detail, name="group"),
    path("people/groups/<int:group_id>/delete", groups.delete, name="delete-group"),
    path("people/groups/<int:group_id>/remove/<name>", groups.remove_member, name="remove-from-group"),
    path("settings/profile", profile.edit, name="edit-profile"),
    path("settings/tokens", tokens.index, name="tokens"),
    path("settings/tokens/<int:token_id>/revoke", tokens.revoke, name="revoke-token"),
]
