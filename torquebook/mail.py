"""Mail settings from one address, such as smtp://user:password@host:587."""

from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_USAGE = (
    "TORQUEBOOK_SMTP is like smtp://user:password@host:587, and needs TORQUEBOOK_URL. "
    "In the password, write / as %2F, # as %23 and ? as %3F."
)


def mail_settings(url: str, site_url: str) -> dict[str, object]:
    """Return Django's mail settings. `smtps` is TLS from the start; `smtp` switches to it if it has a password."""
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        # The original error may quote a part of the password.
        raise ImproperlyConfigured(_USAGE) from None
    if parts.scheme not in ("smtp", "smtps") or not parts.hostname or not site_url:
        raise ImproperlyConfigured(_USAGE)
    return {
        "EMAIL_HOST": parts.hostname,
        "EMAIL_PORT": port or (465 if parts.scheme == "smtps" else 587),
        "EMAIL_HOST_USER": unquote(parts.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(parts.password or ""),
        "EMAIL_USE_SSL": parts.scheme == "smtps",
        "EMAIL_USE_TLS": parts.scheme == "smtp" and bool(parts.password),
        "EMAIL_TIMEOUT": 10,
    }
