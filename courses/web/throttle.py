"""
Limits guessing, and what can be done with no account. The counts are in the database, so all workers share them.
Two requests at the same instant may count as one.
"""

import hashlib
import time
from ipaddress import ip_network

from django.core.cache import cache
from django.http import HttpRequest

_MOST = 8
_SECONDS = 300
_HOUR = 3600

# From one address, which may be a whole hall: for each of 500 students, three accounts, or a hundred checks.
HOURLY = {"sign-up": 1500, "mail": 1500, "practice": 50_000}


def is_blocked(*subject: object) -> bool:
    return bool(cache.get(_key(subject), 0) >= _MOST)


def count(*subject: object) -> None:
    cache.set(_key(subject), cache.get(_key(subject), 0) + 1, _SECONDS)


def allows(request: HttpRequest, action: str) -> bool:
    """Takes one from what this address may do in this hour."""
    key = _key((action, _network(request), int(time.time()) // _HOUR))
    used = cache.get(key, 0)
    if used >= HOURLY[action]:
        return False
    cache.set(key, used + 1, _HOUR)
    return True


def _network(request: HttpRequest) -> str:
    """One IPv6 subscriber has all of a /64 to pick addresses from."""
    address = str(request.META.get("REMOTE_ADDR", "")).removeprefix("::ffff:")
    return str(ip_network((address, 64), strict=False)) if ":" in address else address


def _key(subject: tuple[object, ...]) -> str:
    return "throttle-" + hashlib.sha256(repr(subject).encode()).hexdigest()
