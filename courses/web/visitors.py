"""Knows a visitor by a random cookie. Nothing about them is stored until they do something."""

import hashlib
import re
import secrets
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_cache_control, patch_vary_headers

from courses.domain.accounts.learners import account_key
from courses.models import Learner, User

COOKIE = "torquebook_visitor"
YEAR = 365 * 24 * 3600
_TOKEN = re.compile(r"[\w-]{43}", re.ASCII)
_IN_USE = "torquebook.visitor"

Handler = Callable[[HttpRequest], HttpResponse]


def visitor_key(request: HttpRequest) -> str:
    """Whose practice this is."""
    return account_key(request.user) if isinstance(request.user, User) else _cookie_key(request)


def carry_over_practice(request: HttpRequest, user: User) -> None:
    if not Learner.objects.filter(visitor_key=account_key(user)).exists():
        Learner.objects.filter(visitor_key=_cookie_key(request)).update(visitor_key=account_key(user), user=user)


def _cookie_key(request: HttpRequest) -> str:
    """A digest of the cookie, so that a copy of the database lets nobody act as a visitor."""
    if _IN_USE not in request.META:
        token = request.COOKIES.get(COOKIE, "")
        request.META[_IN_USE] = token if _TOKEN.fullmatch(token) else secrets.token_urlsafe(32)
    return hashlib.sha256(request.META[_IN_USE].encode()).hexdigest()


def remember_visitor(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if token := request.META.get(_IN_USE):
            patch_vary_headers(response, ["Cookie"])
            patch_cache_control(response, private=True, no_cache=True)
            response.set_cookie(COOKIE, token, max_age=YEAR, httponly=True, samesite="Lax", secure=request.is_secure())
        return response

    return middleware
