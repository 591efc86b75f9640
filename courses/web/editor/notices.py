"""Tells an author what an action took away, and where to get it back."""

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from courses.web.preferences import notation_of


def announce_replaced(request: HttpRequest, lines: int) -> None:
    if lines:
        notice = _("Lines replaced: {count}. You can bring the earlier text back under “Versions and sharing”.")
        messages.success(request, notice.format(count=notation_of(request).number(str(lines))))


def announce_dropped(request: HttpRequest, language_name: str, texts: int) -> None:
    if texts:
        notice = _(
            "Translation removed: {language}. Texts: {count}. You can bring it back under “Versions and sharing”."
        )
        messages.success(request, notice.format(language=language_name, count=notation_of(request).number(str(texts))))
