"""A wall's description is no post and cannot be flagged, so admins can change it directly."""

from django.contrib import admin
from django.db.models import QuerySet
from django.forms import ModelForm
from django.http import HttpRequest

from walls.models import Wall


@admin.register(Wall)
class DescriptionAdmin(admin.ModelAdmin[Wall]):
    list_display = fields = ("owner", "description")
    readonly_fields = ("owner",)
    ordering = ("owner__username",)
    search_fields = ("owner__username", "description")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Wall]:
        return super().get_queryset(request).select_related("owner")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Wall | None = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, wall: Wall, form: ModelForm[Wall], change: bool) -> None:
        wall.save(update_fields=["description"])
