"""The reader's language and digits. The address says which language; cookies and the account remember them."""

from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.encoding import escape_uri_path
from django.utils.translation import gettext as _

from courses.engine.display import Notation, notation_for
from courses.engine.text import SOURCE_LANGUAGE, languages
from courses.models import User
from courses.web.visitors import YEAR, Handler

DIGITS_COOKIE = "torquebook_digits"


@dataclass(frozen=True)
class Link:
    url: str
    label: str
    language: str
    is_current: bool


def notation_of(request: HttpRequest) -> Notation:
    language = languages().get(translation.get_language() or "") or languages()[SOURCE_LANGUAGE]
    offered = [digits.name for digits in language.digits]
    wishes = (request.GET.get("digits"), request.COOKIES.get(DIGITS_COOKIE))
    return notation_for(language.code, next((wish for wish in wishes if wish in offered), offered[0]))


def context(request: HttpRequest) -> dict[str, Any]:
    """Return what the top of every page needs."""
    notation = notation_of(request)
    current = notation.language
    is_translatable = _is_page(request) and translation.get_language_from_path(request.path_info) == current.code
    page = escape_uri_path(request.path_info.removeprefix(f"/{current.code}")) if is_translatable else "/"
    query = [(name, text) for name, texts in request.GET.lists() for text in texts if name != "digits"]

    def url(language: str, digits: str = "") -> str:
        pairs = [*query, ("digits", digits)] if digits else query
        return f"/{language}{page}?{urlencode(pairs)}" if pairs else f"/{language}{page}"

    is_signed_in = hasattr(request, "user") and request.user.is_authenticated
    here = request.resolver_match.url_name if request.resolver_match else None
    return {
        "notation": notation,
        "site_links": _site_links(current.code, is_signed_in, here),
        "language_links": [Link(url(code), other.name, code, other is current) for code, other in languages().items()],
        "digit_links": [
            Link(url(current.code, digits.name), digits.glyphs[1:4], current.code, digits == notation.digits)
            for digits in (current.digits if len(current.digits) > 1 else ())
        ],
    }


@cache
def _site_links(language: str, is_signed_in: bool, here: str | None) -> list[Link]:
    with translation.override(language):
        pages = {"home": _("Exercises"), "progress": _("Progress"), "sources": _("Sources")}
        pages = {"courses": _("Courses"), **pages} if is_signed_in else {**pages, "sign-in": _("Sign in")}
        return [Link(reverse(name), label, language, name == here) for name, label in pages.items()]


def _is_page(request: HttpRequest) -> bool:
    return request.method in ("GET", "HEAD")


def remember_preferences(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code == 200 and _is_page(request):
            notation = notation_of(request)
            chosen = {settings.LANGUAGE_COOKIE_NAME: notation.language.code}
            if request.GET.get("digits") == notation.digits.name:
                chosen[DIGITS_COOKIE] = notation.digits.name
            user = request.user
            if isinstance(user, User) and user.language != notation.language.code:
                User.objects.filter(pk=user.pk).update(language=notation.language.code)
            for cookie, value in chosen.items():
                if request.COOKIES.get(cookie) != value:
                    response.set_cookie(cookie, value, max_age=YEAR, samesite="Lax")
            patch_vary_headers(response, ["Cookie"])
        return response

    return middleware
