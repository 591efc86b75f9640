"""One line for a request. It names the route and the rows, and nothing that was typed or that opens an account."""

import logging
import time

from django.http import HttpRequest, HttpResponse

from courses.web.visitors import Handler

_log = logging.getLogger("courses.requests")
_SLOW_SECONDS = 2.0


def log_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        began = time.monotonic()
        response = get_response(request)
        seconds = time.monotonic() - began
        status = response.status_code
        level = _level(status, seconds, is_routed=request.resolver_match is not None)
        if _log.isEnabledFor(level):
            # `request.user` would ask the database, which may be what has failed.
            user = getattr(getattr(request, "_cached_user", None), "pk", None) or "-"
            line = "%.10s %s %d %dms user=%s from=%s"
            _log.log(level, line, request.method, _route(request), status, seconds * 1000, user, _address(request))
        return response

    return middleware


def _level(status: int, seconds: float, *, is_routed: bool) -> int:
    if status >= 500:
        return logging.ERROR
    # Crawlers ask for addresses that never existed all day long.
    is_refused = status >= 400 and (is_routed or status != 404)
    return logging.WARNING if is_refused or seconds >= _SLOW_SECONDS else logging.DEBUG


def _route(request: HttpRequest) -> str:
    if (match := request.resolver_match) is None:
        return "-"
    return " ".join([match.view_name, *(f"{name}={pk}" for name, pk in match.kwargs.items() if isinstance(pk, int))])


def _address(request: HttpRequest) -> str:
    return str(request.META.get("REMOTE_ADDR", "-"))
