"""Settings. Whatever an operator may change comes from the environment; docs/running.md lists it."""

import os
from datetime import timedelta
from urllib.parse import urlsplit

from csp.constants import NONE, SELF

from grading.languages import SOURCE_LANGUAGE, languages
from grading.resources import LOCALE
from grading.wording.catalogues import compile_stale_catalogues
from torquebook import deployment
from torquebook.data_folder import backup_folder, secret_key
from torquebook.database_settings import database_settings
from torquebook.logs import log_settings
from torquebook.lti import add_lti
from torquebook.mail import mail_settings

DEBUG = os.environ.get("TORQUEBOOK_DEBUG") == "1"
SECRET_KEY = os.environ.get("TORQUEBOOK_SECRET_KEY") or secret_key()
SITE_URL = deployment.site_url()
ALLOWED_HOSTS = deployment.allowed_hosts(SITE_URL)
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL else []
TRUSTED_PROXIES = deployment.trusted_proxies(SITE_URL)
globals().update(deployment.https_settings(SITE_URL))
VISITOR_DAYS = deployment.count("TORQUEBOOK_VISITOR_DAYS", 180)
BACKUP_FOLDER = backup_folder()
BACKUPS_KEPT = deployment.count("TORQUEBOOK_BACKUPS_KEPT", 10)

ROOT_URLCONF = "torquebook.urls"
WSGI_APPLICATION = "torquebook.wsgi.application"
INSTALLED_APPS = [
    "courses",
    "torquebook",
    "axes",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
]
MIDDLEWARE = [
    "courses.web.ops.health.answer_health",
    "courses.web.ops.proxies.believe_proxies",
    "courses.web.ops.request_log.log_requests",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "courses.web.middleware.RequireSignIn",
    "courses.web.middleware.keep_pages_private",
    "courses.web.ops.sizes.limit_size",
    "courses.web.visitors.remember_visitor",
    "courses.web.preferences.remember_preferences",
    "axes.middleware.AxesMiddleware",
]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "courses.web.preferences.context",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "courses.web.templatetags.notation",
                "courses.web.templatetags.editor",
            ],
        },
    }
]
FORM_RENDERER = "courses.web.forms.Renderer"

DATABASES = {"default": database_settings()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "courses_cache",
        "OPTIONS": {"MAX_ENTRIES": 10_000},
    }
}
TIME_ZONE = "UTC"

AUTH_USER_MODEL = "courses.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"} for name in ("MinimumLength", "CommonPassword")
]
PASSWORD_HASHERS = ["courses.domain.accounts.passwords.Hasher"]
SESSION_ENGINE = "courses.web.sessions"
LOGIN_URL = "sign-in"
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_CALLABLE = "courses.web.sign_in.views.throttled_name"
AXES_CLIENT_IP_CALLABLE = "courses.web.throttle.client_address"
AXES_LOCKOUT_CALLABLE = "courses.web.sign_in.views.locked_out"
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=5)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_SENSITIVE_PARAMETERS = ["password", "next"]  # The page to return to may hold a sign-in code.

HAS_MAIL = bool(os.environ.get("TORQUEBOOK_SMTP"))
if HAS_MAIL:
    globals().update(mail_settings(os.environ["TORQUEBOOK_SMTP"], SITE_URL))
    DEFAULT_FROM_EMAIL = os.environ.get("TORQUEBOOK_MAIL_FROM") or f"torquebook@{urlsplit(SITE_URL).hostname}"

LANGUAGE_CODE = SOURCE_LANGUAGE
LANGUAGES = [(code, language.name) for code, language in languages().items()]
LOCALE_PATHS = [LOCALE]
compile_stale_catalogues()

# `serve` collects the static files, compressed and named by content. Anything else reads them where they lie.
STATIC_URL = "/static/"
STATIC_ROOT = os.environ.get("TORQUEBOOK_STATIC")
WHITENOISE_USE_FINDERS = not STATIC_ROOT
if STATIC_ROOT:
    STORAGES = {"staticfiles": {"BACKEND": "whitenoise.storage.CompressedManifestStaticFilesStorage"}}

CSRF_COOKIE_HTTPONLY = True
CSRF_FAILURE_VIEW = "courses.web.errors.form_expired"
DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * 2**19
DATA_UPLOAD_MAX_NUMBER_FIELDS = 3000  # The editor's form, with every row that an exercise may have.
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        **dict.fromkeys(("default-src", "base-uri", "frame-ancestors"), (NONE,)),
        **dict.fromkeys(("script-src", "style-src", "font-src", "img-src", "connect-src", "form-action"), (SELF,)),
    }
}

LOGGING = log_settings(every_request=os.environ.get("TORQUEBOOK_LOG_REQUESTS") == "1")

add_lti(globals())
