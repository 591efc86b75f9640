"""Tells staff whose marks an action has changed, and asks first where a side effect would lower any."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from courses.domain import mark_changes
from courses.domain.mark_changes import MarksWouldFall
from courses.models import Assignment, Member
from courses.web.preferences import notation_of

_CONFIRMED = "lower_marks"
_MOST_LISTED = 200


@contextmanager
def announcing(request: HttpRequest, assignments: Iterable[Assignment], *, asks_first: bool = False) -> Iterator[None]:
    """Say how many marks the block changes. With `asks_first`, raise MarksWouldFall unless that was confirmed."""
    with mark_changes.watching(assignments, may_lower=not asks_first or _CONFIRMED in request.POST) as changes:
        yield
    if changes.rises or changes.falls:
        up, down = (notation_of(request).number(str(len(moved))) for moved in (changes.rises, changes.falls))
        messages.info(request, _("Marks that rose: {up}. Marks that fell: {down}.").format(up=up, down=down))


def ask_to_confirm(request: HttpRequest, me: Member, refusal: MarksWouldFall) -> HttpResponse:
    """Return the page that lists the marks, and sends the same form again if they are to change."""
    changes = refusal.changes
    context = {
        "me": me,
        "changes": changes,
        "listed": [*changes.falls, *changes.rises][:_MOST_LISTED],
        "sent": [(name, text) for name, texts in request.POST.lists() for text in texts],
        "confirmation": _CONFIRMED,
    }
    return render(request, "gradebook/confirm_changes.html", context)
