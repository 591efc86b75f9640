"""What the pages that a platform opens have in common."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from csp.constants import NONE
from csp.decorators import csp_replace
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.views.decorators.cache import never_cache
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt

from courses.lti.handshake import Refused
from courses.lti.message import Message
from courses.lti.models import Platform

_View = Callable[..., HttpResponse]


def explains_refusals(view: _View) -> _View:
    """Show a Refused that the view raises as a page."""

    @wraps(view)
    def explaining(request: HttpRequest, **arguments: Any) -> HttpResponse:
        try:
            return view(request, **arguments)
        except Refused as refusal:
            return render(request, "lti/refused.html", {"refusal": refusal}, status=refusal.status)

    return login_not_required(never_cache(explaining))


def for_platforms(view: _View) -> _View:
    """Let platforms frame the view. A frame may have no cookies, so a signed token or a ticket replaces CSRF."""

    @wraps(view)
    def framed(request: HttpRequest, **arguments: Any) -> HttpResponse:
        platforms = Platform.objects.filter(is_active=True)
        origins = sorted({origin for platform in platforms for origin in platform.origins})
        response = explains_refusals(view)(request, **arguments)
        csp_replace({"frame-ancestors": origins or [NONE]})(lambda _request: response)(request)
        # A platform that opens the picker in a window of its own must still reach that window afterwards.
        response["Cross-Origin-Opener-Policy"] = "unsafe-none"
        return response

    return login_not_required(csrf_exempt(xframe_options_exempt(framed)))


def activate_language(message: Message, otherwise: str = "") -> None:
    """Use the launch's language, or `otherwise`, for the rest of this request."""
    if language := message.language or otherwise:
        translation.activate(language)
