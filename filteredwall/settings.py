"""Settings come from the environment; docs/deployment.md lists them."""

import os
import sys
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
from celery.schedules import crontab
from csp.constants import NONE, SELF
from environ import Env

from filteredwall import environment as env
from filteredwall.secret import prepared_home, stored_secret_key

django_stubs_ext.monkeypatch()
# ONNX Runtime otherwise reports its use to its maker, from threads that make a forked process abort as it exits.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

HOME = prepared_home()
PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

SECRET_KEY = env.text("FILTEREDWALL_SECRET_KEY") or stored_secret_key(HOME)
DEBUG = env.flag("FILTEREDWALL_DEBUG")
POSTS_PER_MINUTE = env.number("FILTEREDWALL_POSTS_PER_MINUTE", 30)

# Serving

SITE_URL_IS_SET = bool(env.origin("FILTEREDWALL_URL"))
SITE_URL = env.origin("FILTEREDWALL_URL") or "http://127.0.0.1:8000"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", urlsplit(SITE_URL).hostname]
ALLOWED_HOSTS += env.text("FILTEREDWALL_HOSTS").replace(",", " ").split()
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL_IS_SET else []
HTTPS = SITE_URL.startswith("https:")
# The web server does not speak TLS, so a site on HTTPS stands behind at least one proxy.
TRUSTED_PROXIES = env.number("FILTEREDWALL_PROXIES", int(HTTPS), least=int(HTTPS))
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if TRUSTED_PROXIES else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = HTTPS
SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
SECURE_REDIRECT_EXEMPT = ["^healthz$", "^metrics$"]  # These are asked from behind the proxy.
SECURE_HSTS_SECONDS = 365 * 86_400 if HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS
WEB_PROCESSES = env.number("FILTEREDWALL_WEB_PROCESSES", 2)
WEB_THREADS = env.number("FILTEREDWALL_WEB_THREADS", 4)
METRICS_TOKEN = env.text("FILTEREDWALL_METRICS_TOKEN")

INSTALLED_APPS = [
    "filteredwall",
    "walls",
    "walls.moderation",
    "walls.pictures",
    "walls.tuning",
    "rules",
    "rules.words",
    "blacklist",
    "watchlist",
    "people",
    "people.validation",
    "classifier",
    "ocr",
    "plumbing",
    "allauth",
    "allauth.account",
    "django_htmx",
    "ninja",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
]
MIDDLEWARE = [
    "filteredwall.metrics.RequestMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "plumbing.middleware.RefusalMiddleware",
    "people.middleware.TimeZoneMiddleware",
    "watchlist.middleware.ActivityMiddleware",
]
ROOT_URLCONF = "filteredwall.urls"
WSGI_APPLICATION = "filteredwall.wsgi.application"

# Storage

DATABASE_URL = env.url("DATABASE_URL", schemes=("postgres", "postgresql", "sqlite"))
database: dict[str, Any] = (
    Env.db_url_config(DATABASE_URL)
    if DATABASE_URL
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": HOME / "site.sqlite3"}
)
if database["ENGINE"].endswith("sqlite3"):
    # Writers take the lock as they begin, and so wait their turn instead of failing half-way.
    database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
    }
else:
    database["OPTIONS"] = {"connect_timeout": 5, "tcp_user_timeout": 20_000} | database.get("OPTIONS", {})
DATABASES = {"default": {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True} | database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# Sign-in limits are counted here, so they hold across processes and while Redis is down.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        "OPTIONS": {"MAX_ENTRIES": 20_000},  # Past it, limits that still run would be dropped.
    }
}
MEDIA_ROOT = HOME / "uploads"
if bucket := env.text("FILTEREDWALL_S3_BUCKET"):
    # Boto reads the address and the keys from its usual AWS_ variables. Files are served through the site alone.
    STORAGES = {
        "default": {"BACKEND": "filteredwall.buckets.BucketStorage", "OPTIONS": {"bucket_name": bucket}},
        "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
    }
DATA_UPLOAD_MAX_MEMORY_SIZE = 16 * 2**20  # A previewed import comes back form-encoded, at up to three times its 5 MB.

# Members

AUTH_USER_MODEL = "people.Member"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
NAME_SCREEN = "walls.moderation.names.refuse_abuse"
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "walls:feed"
ACCOUNT_ADAPTER = "people.accounts.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SIGNUP_FIELDS = ["username*", "email*", "password1*"]
ACCOUNT_SIGNUP_REDIRECT_URL = "walls:welcome"
ACCOUNT_USERNAME_VALIDATORS = "people.names.validators"
ACCOUNT_PRESERVE_USERNAME_CASING = False
ALLAUTH_TRUSTED_PROXY_COUNT = TRUSTED_PROXIES
# A whole class may share one address. The limit on guessing any one member's password is django-allauth's own.
ACCOUNT_RATE_LIMITS = {"login": "120/m/ip", "signup": "60/m/ip", "login_failed": "40/m/ip,5/300s/key"}
ACCOUNT_CHANGE_EMAIL = True
ACCOUNT_EMAIL_SUBJECT_PREFIX = "[Filtered Wall] "
ACCOUNT_EMAIL_VERIFICATION = "mandatory"
ACCOUNT_EMAIL_VERIFICATION_BY_CODE_ENABLED = True
ACCOUNT_EMAIL_VERIFICATION_SUPPORTS_RESEND = True
ACCOUNT_PASSWORD_RESET_BY_CODE_ENABLED = True

mail_schemes = ("smtp+tls", "smtp+ssl", "smtp", "consolemail", "filemail")
globals().update(Env.email_url_config(env.url("EMAIL_URL", "consolemail://", schemes=mail_schemes)))
DEFAULT_FROM_EMAIL = env.text("FILTEREDWALL_FROM_EMAIL", "Filtered Wall <wall@localhost>")
EMAIL_TIMEOUT = 10
TWILIO_ACCOUNT_SID = env.text("TWILIO_ACCOUNT_SID")
TWILIO_AUTH_TOKEN = env.text("TWILIO_AUTH_TOKEN")
TWILIO_FROM = env.text("TWILIO_FROM")

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
FORM_RENDERER = "plumbing.forms.Renderer"
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True  # Files are served from where they are installed: there is nothing to collect.
LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English")]
TIME_ZONE = "UTC"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "blob:", "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
NINJA_PAGINATION_CLASS = "plumbing.paging.NewestFirst"

# Workers

REDIS_URL = env.url("REDIS_URL", schemes=("redis", "rediss", "redis+socket"))
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {"max_retries": 0}  # No request waits for a broker that is down.
if REDIS_URL:
    CELERY_BROKER_URL = REDIS_URL
    CELERY_BROKER_TRANSPORT_OPTIONS |= {"socket_connect_timeout": 1, "socket_timeout": 2}
else:
    CELERY_BROKER_URL = "embedded://localhost"
    CELERY_BROKER_TRANSPORT = "filteredwall.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS |= {"path": str(HOME / "queue.sqlite3")}
CELERY_BROKER_CONNECTION_MAX_RETRIES = None  # Workers and beat wait for it as long as it takes.
CELERY_BROKER_CHANNEL_ERROR_RETRY = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_SOFT_TIME_LIMIT = 600  # A post has up to four pictures, and each may be read for two minutes.
CELERY_TASK_TIME_LIMIT = CELERY_TASK_SOFT_TIME_LIMIT + 30
IMAGE_MEMORY = env.number("FILTEREDWALL_IMAGE_MEMORY_MB", 1500) * 10**6
CELERY_TASK_DEFAULT_QUEUE = "default"
CELERY_TASK_ROUTES = {"walls.tasks.finish_checking": {"queue": "images"}, "walls.pictures.*": {"queue": "images"}}
# Beat keeps no file. Hourly tasks go by the clock, so that restarts cannot put them off for ever.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": crontab(minute=0) if seconds == 3600 else seconds, "options": {"expires": seconds}}
    for task, seconds in {
        "walls.tasks.sweep": 15,
        "walls.tasks.send_digests": 3600,
        "walls.tuning.tasks.sweep": 60,
        "walls.moderation.tasks.sweep": 60,
        "blacklist.tasks.reevaluate": 300,
        "watchlist.tasks.review": 3600,
        "plumbing.tasks.tidy": 3600,
    }.items()
}

# Logs

log_format = env.choice("FILTEREDWALL_LOG_FORMAT", "text" if sys.stderr.isatty() else "json", among=("json", "text"))
log_level = env.choice("FILTEREDWALL_LOG_LEVEL", "warning", among=("debug", "info", "warning", "error")).upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "filteredwall.logs.Json"}, "text": {"()": "filteredwall.logs.Text"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": log_format}},
    "root": {"handlers": ["console"], "level": log_level},
    "loggers": {
        "django": {"handlers": [], "level": log_level},
        "django.request": {"level": "ERROR"},  # A refusal is no fault.
    },
}
