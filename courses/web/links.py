from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme


def own_address(target: str) -> str:
    """The target if it is a page of this site, or else nothing."""
    is_ours = target.startswith("/") and target.isprintable() and url_has_allowed_host_and_scheme(target, None)
    return target if is_ours else ""


def is_local(request: HttpRequest) -> bool:
    """Whether the addresses that we print would work on this computer only."""
    return urlsplit(full_address(request, "/")).hostname in ("localhost", "127.0.0.1", "::1")


def full_address(request: HttpRequest, path: str) -> str:
    return f"{settings.SITE_URL}{path}" if settings.SITE_URL else request.build_absolute_uri(path)
