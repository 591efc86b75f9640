from collections.abc import Callable
from functools import wraps

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from courses.domain.schedule import Schedule
from courses.models import Assignment, Member, Role


def unless_practice_is_closed(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def guarded(request: HttpRequest, **route: object) -> HttpResponse:
        if (assignment := _closing_assignment(request)) is None:
            return view(request, **route)
        advice = _("It opens again after “{title}”.").format(title=assignment.title)
        return render(request, "error.html", {"title": _("Practice is closed for now"), "advice": advice}, status=403)

    return guarded


def _closing_assignment(request: HttpRequest) -> Assignment | None:
    """The exam, if any, that keeps this student out of practice just now."""
    if not request.user.is_authenticated:
        return None
    studying = request.user.memberships.filter(role=Role.STUDENT, is_active=True, course__is_archived=False)
    closing = Assignment.objects.filter(closes_practice=True, is_published=True, course__members__in=studying)
    waiting = closing.filter(Q(is_released=False) | Q(sittings__member__in=studying, sittings__finished_at=None))
    return next((each for each in waiting.distinct() if _closes(each, studying.get(course=each.course_id))), None)


def _closes(assignment: Assignment, me: Member) -> bool:
    """By the student's own times: a classmate's resit next week does not keep the whole class out until then."""
    if assignment.is_released:
        return any(sitting.is_running for sitting in me.sittings.filter(assignment=assignment))
    return Schedule(assignment).terms(me).is_open
