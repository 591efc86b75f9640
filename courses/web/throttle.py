"""Applies the limits of `domain.accounts.throttling` to a request."""

from django.http import HttpRequest

from courses.domain.accounts import throttling
from courses.domain.accounts.throttling import count, is_blocked

__all__ = ["allows", "client_address", "count", "is_blocked"]


def allows(request: HttpRequest, action: str) -> bool:
    """Return whether the request's address may do this once more in this hour, and count it if so."""
    return throttling.allows(client_address(request), action)


def client_address(request: HttpRequest) -> str:
    """Return the address that every limit counts the request under. django-axes calls this too."""
    return throttling.counted_address(str(request.META.get("REMOTE_ADDR", "")))
