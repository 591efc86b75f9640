"""How large a request may be. Django's own limit leaves files out, and it reads no more than a request declares."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from courses.web import errors
from courses.web.preferences import notation_of
from courses.web.visitors import Handler

_MB = 2**20
# Above the limit of each kind of file, so that one which is a little too large gets its own form's message.
LARGEST_UPLOAD = 25 * _MB


def limit_size(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        declared = str(request.META.get("CONTENT_LENGTH", ""))
        size = int(declared[:20]) if declared.isdecimal() else 0
        if size <= settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            return get_response(request)
        if request.content_type != "multipart/form-data":
            return _too_large(request, settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
        if not request.user.is_authenticated:
            return _refusal(request, _("Sign in, and then send the file again."))
        return _too_large(request, LARGEST_UPLOAD) if size > LARGEST_UPLOAD else get_response(request)

    return middleware


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Return the page for status 400, or for 413 if text in a form for files proved too long as it was read."""
    if isinstance(exception, RequestDataTooBig):
        return _too_large(request, settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    return errors.bad_request(request, exception)


def _too_large(request: HttpRequest, limit: int) -> HttpResponse:
    advice = _("It is over {size} MB, so nothing was saved. Go back, and send a smaller file or less text.")
    return _refusal(request, advice.format(size=notation_of(request).number(f"{limit / _MB:g}")))


def _refusal(request: HttpRequest, advice: str) -> HttpResponse:
    return render(request, "error.html", {"title": _("That is too large to send"), "advice": advice}, status=413)
