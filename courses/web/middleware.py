import re
from collections.abc import Callable

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.cache import patch_cache_control

from courses.models import User
from courses.web.links import own_address
from courses.web.visitors import Handler


class RequireSignIn(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., object]) -> HttpResponseRedirect:
        """Return to the page after signing in or, for a button, to the page that held it."""
        if request.method != "POST":
            return redirect_to_login(own_address(request.get_full_path()))
        page = re.sub(r"^https?://[^/]*", "", request.headers.get("Referer", ""))
        return redirect_to_login(own_address(page))


def keep_pages_private(get_response: Handler) -> Handler:
    """Keep a signed-in person's pages out of a shared computer's cache."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if not isinstance(request.user, User):
            return get_response(request)
        response = get_response(request)
        if "immutable" not in response.get("Cache-Control", ""):
            patch_cache_control(response, private=True, no_store=True)
        return response

    return middleware
