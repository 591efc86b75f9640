"""Our signing key, and the platforms' public ones."""

import hashlib
import time
from typing import Any

import jwt
from django.core.cache import cache
from lti_tool.models import Key

from courses.lti import transport
from courses.lti.models import Platform

ALGORITHM = "RS256"
_LIFETIME = 300
_KEPT = 3600
_BETWEEN_FETCHES = 10


def own_key() -> Any:
    return Key.objects.active().order_by("pk").last() or Key.objects.generate()


def sign(claims: dict[str, Any]) -> str:
    key = own_key()
    now = int(time.time())
    times = {"iat": now - 5, "exp": now + _LIFETIME}
    return jwt.encode(claims | times, key.private_key, ALGORITHM, headers={"kid": key.as_jwk()["kid"]})


def public_keys(platform: Platform, key_id: str | None) -> list[jwt.PyJWK]:
    """
    Return the platform's keys with this ID. An unknown ID may mean a new key, so the set is fetched again, but seldom,
    or forged IDs would make us flood the platform.
    """
    name = "lti-keys-" + hashlib.sha256(platform.keys_url.encode()).hexdigest()
    key_set = cache.get(name, [])
    if not _matching(key_set, key_id) and not cache.get(f"{name}-asked"):
        try:
            key_set = _fetch(platform)
            cache.set(name, key_set, _KEPT)
        finally:
            cache.set(f"{name}-asked", True, _BETWEEN_FETCHES)
    if not key_set:
        raise transport.Unreachable
    return _matching(key_set, key_id)


def _fetch(platform: Platform) -> list[dict[str, Any]]:
    listed = transport.call("GET", platform.keys_url).fields.get("keys")
    if not isinstance(listed, list):
        raise transport.Unreachable
    return [key for key in listed if isinstance(key, dict) and key.get("kty") == "RSA"]


def _matching(key_set: list[dict[str, Any]], key_id: str | None) -> list[jwt.PyJWK]:
    try:
        return jwt.PyJWKSet([key for key in key_set if key_id in (None, key.get("kid"))]).keys
    except (jwt.PyJWTError, ValueError, TypeError):
        return []
