"""An upload that waits for its preview to be confirmed. Class lists, answer sheets and exercise files all wait here."""

import hashlib
import secrets
from typing import Any

from django.core.cache import cache

_KEPT_SECONDS = 24 * 3600


class PendingUploads:
    """The uploads of one `kind` for one owner, such as a course. A token is of no use under any other."""

    def __init__(self, kind: str, owner_id: int) -> None:
        self._scope = f"{kind}-{owner_id}"

    def keep(self, content: object) -> str:
        """Return the token for the preview's address."""
        token = secrets.token_urlsafe(12)
        cache.set(self._key(token), content, _KEPT_SECONDS)
        return token

    def get(self, token: str) -> Any:
        """Return None once it has expired or been spent."""
        return cache.get(self._key(token))

    def spend(self, token: str) -> bool:
        """Return False if another request was first."""
        return cache.delete(self._key(token))

    def _key(self, token: str) -> str:
        return f"pending-{self._scope}-{hashlib.sha256(token.encode()).hexdigest()}"
