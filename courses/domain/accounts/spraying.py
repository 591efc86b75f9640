"""
Slows down one password that is tried across many names. Only that password is refused, never the address, so a hall
behind one address goes on signing in.
"""

import hashlib
from dataclasses import dataclass

from django.contrib.auth.hashers import make_password
from django.core.cache import cache
from django.utils.crypto import salted_hmac

from courses.models import User

_SECONDS = 300
_ANY_REFUSED_KEY = "spraying-any-refused"

# An address, a short digest of a name, and whether the name has an account that a password could open.
_Try = tuple[str, str, bool]


@dataclass(frozen=True)
class _Limit:
    """Names with no account count for less: a class that was given one password will mistype some names."""

    accounts: int
    names: int

    def is_reached(self, tries: set[_Try]) -> bool:
        accounts = {name for _address, name, has_account in tries if has_account}
        return len(accounts) >= self.accounts or len(tries) >= self.names


_FROM_ONE_ADDRESS = _Limit(accounts=10, names=30)
_FROM_ANYWHERE = _Limit(accounts=50, names=150)


def is_refused(password: str, address: str) -> bool:
    """Return whether this password must not be checked now. Unless some password is refused, this hashes nothing."""
    return bool(cache.get(_ANY_REFUSED_KEY)) and _is_over_limit(cache.get(_key(password), set()), address)


def count_failure(password: str, username: str, address: str) -> None:
    """Note that the password failed for this name. It is forgotten five minutes after it last failed for a new one."""
    key = _key(password)
    user = User.objects.filter(username=username).first()
    # People sometimes type their password as the name.
    name = salted_hmac("sprayed name", username, algorithm="sha256").hexdigest()[:6]
    earlier: set[_Try] = cache.get(key, set())
    tries = earlier | {(address, name, user is not None and user.is_claimed)}
    if tries != earlier:
        cache.set(key, tries, _SECONDS)
    if _is_over_limit(tries, address):
        cache.set(_ANY_REFUSED_KEY, True, _SECONDS)


def _is_over_limit(tries: set[_Try], address: str) -> bool:
    own = {each for each in tries if each[0] == address}
    return _FROM_ONE_ADDRESS.is_reached(own) or _FROM_ANYWHERE.is_reached(tries)


def _key(password: str) -> str:
    """Return a key that is as slow to guess from as a stored password is, and that needs the secret key too."""
    salt = salted_hmac("sprayed password", "", algorithm="sha256").hexdigest()
    return "spraying-" + hashlib.sha256(make_password(password, salt).encode()).hexdigest()
