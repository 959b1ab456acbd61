import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "filteredwall.settings")

application = get_wsgi_application()

from walls.moderation.learning.following import follow_live_model  # noqa: E402  # It needs the apps loaded.

follow_live_model()
