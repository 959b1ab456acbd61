from django.urls import URLPattern

app_name = "blacklist"
urlpatterns: list[URLPattern] = []
