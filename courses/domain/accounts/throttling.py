"""
Limits guessing, and what can be done with no account. The counts are in the database, so all workers share them.
Two requests at the same instant may count as one.
"""

import hashlib
import time
from ipaddress import IPv6Address, IPv6Network, ip_address

from django.core.cache import cache

_MOST = 8
_SECONDS = 300
_HOUR = 3600

# From one address, which may be a whole hall: for each of 500 students, three accounts, or a hundred checks.
HOURLY = {"sign-up": 1500, "mail": 1500, "practice": 50_000}


def is_blocked(*subject: object) -> bool:
    """Return whether the subject was counted eight times, with under five minutes between them and since."""
    return bool(cache.get(_key(subject), 0) >= _MOST)


def count(*subject: object) -> None:
    cache.set(_key(subject), cache.get(_key(subject), 0) + 1, _SECONDS)


def allows(address: str, action: str) -> bool:
    """Return whether the address may do this once more in this hour, and count it if so."""
    key = _key((action, address, int(time.time()) // _HOUR))
    used = cache.get(key, 0)
    if used >= HOURLY[action]:
        return False
    cache.set(key, used + 1, _HOUR)
    return True


def counted_address(written: str) -> str:
    """Return the address that limits count by. For IPv6 it is the first of the /64, as one subscriber has them all."""
    try:
        address = ip_address(written)
    except ValueError:
        return "0.0.0.0"
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False).network_address)
    return str(address)


def _key(subject: tuple[object, ...]) -> str:
    return "throttle-" + hashlib.sha256(repr(subject).encode()).hexdigest()
