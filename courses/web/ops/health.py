"""/health, for a monitor or a load balancer. They ask by address and over plain HTTP, so no check comes first."""

import logging

from django.db import Error
from django.http import HttpRequest, HttpResponse

from courses.models import Exercise
from courses.web.visitors import Handler

_log = logging.getLogger(__name__)


def answer_health(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info not in ("/health", "/health/"):
            return get_response(request)
        try:
            Exercise.objects.exists()
        except Error as error:
            _log.error("The database does not answer: %s", type(error).__name__)
            return _plain("database unavailable", 503)
        return _plain("ok", 200)

    return middleware


def _plain(text: str, status: int) -> HttpResponse:
    return HttpResponse(f"{text}\n", "text/plain", status, headers={"Cache-Control": "no-store"})
