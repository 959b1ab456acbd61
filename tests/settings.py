"""The site's settings, in a home folder that lasts for one test run."""

import atexit
import os
import shutil
import tempfile

# A shell that is set up for a real site must not lend it to the tests.
for name in [name for name in os.environ if name.startswith(("FILTEREDWALL_", "TWILIO_", "EMAIL_URL"))]:
    del os.environ[name]
os.environ["FILTEREDWALL_HOME"] = tempfile.mkdtemp(prefix="filteredwall-tests-")
atexit.register(shutil.rmtree, os.environ["FILTEREDWALL_HOME"], ignore_errors=True)

from filteredwall.settings import *  # noqa: E402, F403
from filteredwall.settings import DATABASES, HOME  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: threads cannot share an in-memory database safely.
    DATABASES["default"]["TEST"] = {"NAME": str(HOME / "test.sqlite3")}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
CELERY_TASK_ALWAYS_EAGER = True
WHITENOISE_AUTOREFRESH = True
