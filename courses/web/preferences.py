"""The reader's language and digits. The address says which language; cookies and the account remember them."""

from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.encoding import escape_uri_path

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
    notation = notation_of(request)
    current = notation.language
    has_prefix = translation.get_language_from_path(request.path_info) == current.code
    page = (
        escape_uri_path(request.path_info.removeprefix(f"/{current.code}")) if has_prefix and _is_page(request) else "/"
    )

    def url(language: str, digits: str = "") -> str:
        query = request.GET.copy()
        query.pop("digits", None)
        if digits:
            query["digits"] = digits
        return f"/{language}{page}" + (f"?{query.urlencode()}" if query else "")

    def language_links() -> list[Link]:
        return [Link(url(code), each.name, code, each is current) for code, each in languages().items()]

    def digit_links() -> list[Link]:
        offered = current.digits if len(current.digits) > 1 else ()
        return [
            Link(url(current.code, each.name), each.glyphs[1:4], current.code, each == notation.digits)
            for each in offered
        ]

    return {"notation": notation, "language_links": language_links, "digit_links": digit_links}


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
