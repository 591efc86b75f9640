import re
from collections.abc import Callable
from zoneinfo import ZoneInfo

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import timezone
from django.utils.cache import patch_cache_control

from courses.models import User
from courses.web.links import own_address
from courses.web.visitors import Handler


class RequireSignIn(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., object]) -> HttpResponseRedirect:
        """A button's address cannot be returned to, so the page that held the button is."""
        if request.method != "POST":
            return redirect_to_login(own_address(request.get_full_path()))
        page = re.sub(r"^https?://[^/]*", "", request.headers.get("Referer", ""))
        return redirect_to_login(own_address(page))


def personalize(get_response: Handler) -> Handler:
    """Uses the person's time zone, and keeps their pages out of a shared computer's cache."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if not isinstance(request.user, User):
            return get_response(request)
        with timezone.override(ZoneInfo(request.user.time_zone or "UTC")):
            response = get_response(request)
        if "immutable" not in response.get("Cache-Control", ""):
            patch_cache_control(response, private=True, no_store=True)
        return response

    return middleware
