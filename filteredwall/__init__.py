"""The site: settings, URLs, the Celery app, the API root and the commands that run it."""
