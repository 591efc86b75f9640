"""
The OpenID Connect exchange. The browser that begins it keeps a secret whose digest is the nonce, and the browser that
ends it is given a ticket. Signing in takes both, so nobody can finish a launch that someone else began.
"""

import hashlib
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

import jwt
from django.core import signing
from django.utils import timezone
from django.utils.translation import gettext as _
from pydantic import ValidationError

from courses.lti import keys, transport
from courses.lti.addresses import extended
from courses.lti.message import Message
from courses.lti.models import Launch, Platform

LIFETIME = timedelta(hours=1)
_STATE_LIFETIME = timedelta(minutes=15)
_CLOCK_SKEW = 30
_SALT = "lti-state"


class Refused(Exception):
    """`advice` is for the person in front of the screen, and `detail` for their administrator."""

    def __init__(self, advice: str, detail: str = "", status: int = 403) -> None:
        super().__init__(advice)
        self.advice = advice
        self.status = status
        self.detail = "".join(filter(str.isprintable, detail[:300]))


@dataclass(frozen=True)
class Visit:
    launch: Launch
    message: Message

    @property
    def platform(self) -> Platform:
        return self.launch.platform


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def cookie_name(nonce: str) -> str:
    """Return the name of this launch's cookie. Each has its own, as several tabs may be opening at once."""
    return f"torquebook_lti_{nonce[:12]}"


def calling_platform(asked: Mapping[str, Any]) -> Platform:
    platforms = [
        platform
        for platform in Platform.objects.filter(is_active=True)
        if platform.issuer == asked.get("iss") and asked.get("client_id") in (None, "", platform.client_id)
    ]
    if len(platforms) > 1:
        deployment = asked.get("lti_deployment_id")
        platforms = [platform for platform in platforms if deployment in platform.deployments.splitlines()]
    if len(platforms) != 1:
        detail = f"iss: {asked.get('iss', '')}, client_id: {asked.get('client_id', '')}"
        raise Refused(_("This LMS is not registered here. Tell your administrator."), detail)
    if not asked.get("login_hint"):
        raise unverified("login_hint")
    return platforms[0]


def authorization_url(platform: Platform, asked: Mapping[str, Any], nonce: str, back: str) -> str:
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": back,
        "state": signing.dumps([platform.pk, nonce], salt=_SALT),
        "nonce": nonce,
    }
    hints = {name: asked[name] for name in ("login_hint", "lti_message_hint") if name in asked}
    return extended(platform.auth_url, query=urlencode(query | hints))


def accept(state: str, token: str) -> tuple[str, Message]:
    """Verify the platform's answer and store it. Return its new ticket and the message."""
    try:
        platform_id, nonce = signing.loads(state, salt=_SALT, max_age=_STATE_LIFETIME)
        platform = Platform.objects.get(pk=platform_id, is_active=True)
    except (signing.BadSignature, Platform.DoesNotExist):
        raise stale("state") from None
    claims = _verified(platform, token)
    if claims["nonce"] != nonce:
        raise unverified("nonce")
    audiences = [claims["aud"]] if isinstance(claims["aud"], str) else claims["aud"]
    if claims.get("azp", audiences[0] if len(audiences) == 1 else None) != platform.client_id:
        raise unverified("audience (azp)")
    try:
        message = Message.model_validate(claims)
    except ValidationError as error:
        places = (" ".join(map(str, fault["loc"])) or fault["msg"] for fault in error.errors())
        raise unverified(", ".join(places)) from None
    if message.deployment not in platform.deployments.splitlines():
        raise unverified(f"deployment_id: {message.deployment}")

    ticket = secrets.token_urlsafe(32)
    now = timezone.now()
    kept = {"ticket": digest(ticket), "message": message.model_dump_json(by_alias=True), "expires_at": now + LIFETIME}
    Launch.objects.filter(expires_at__lt=now).delete()
    if not Launch.objects.get_or_create(nonce=nonce, defaults={"platform": platform, **kept})[1]:
        raise stale("nonce")
    return ticket, message


def visit(ticket: str, *, is_selection: bool) -> Visit:
    """Return the stored launch of a ticket. Raise Refused if it is used, too old, or of the other kind."""
    live = Launch.objects.filter(expires_at__gt=timezone.now(), platform__is_active=True).exclude(message="")
    launch = live.select_related("platform").filter(ticket=digest(ticket)).first()
    opened = Visit(launch, Message.model_validate_json(launch.message)) if launch else None
    if opened is None or opened.message.is_selection != is_selection:
        raise stale()
    return opened


def spend(used: Visit) -> None:
    Launch.objects.filter(pk=used.launch.pk).update(message="")


def stale(detail: str = "") -> Refused:
    return Refused(_("This link is used or too old. Open the activity again from your LMS."), detail)


def unverified(detail: str) -> Refused:
    return Refused(_("The message from your LMS was not accepted. Try again, or tell your administrator."), detail)


def _verified(platform: Platform, token: str) -> dict[str, Any]:
    try:
        for key in keys.public_keys(platform, jwt.get_unverified_header(token).get("kid")):
            try:
                return jwt.decode(
                    token,
                    key.key,
                    [keys.ALGORITHM],
                    audience=platform.client_id,
                    issuer=platform.issuer,
                    leeway=_CLOCK_SKEW,
                    options={"require": ["exp", "iat", "nonce", "aud", "iss"], "verify_sub": False},
                )
            except jwt.InvalidSignatureError:
                continue
    except transport.Unreachable:
        raise Refused(_("The LMS did not answer."), platform.keys_url, 502) from None
    except jwt.ExpiredSignatureError:
        raise stale("expired") from None
    except (jwt.PyJWTError, ValueError, OverflowError, RecursionError) as error:
        raise unverified(str(error)) from None
    raise unverified("signature")
