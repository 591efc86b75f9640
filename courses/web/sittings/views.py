"""An assignment's cover page, as a student or a previewing instructor sees it: start, see the questions, hand in."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.domain import drafts, sittings
from courses.domain.accounts.names import normal_username
from courses.domain.schedule import Schedule
from courses.engine.marking import Finding, preview
from courses.models import Draft, ExerciseVersion, Member, Role, Sitting, Work
from courses.web import access, throttle


@require_safe
def cover(request: HttpRequest, assignment_id: int) -> HttpResponse:
    schedule, me = sitter(request, assignment_id)
    assignment, sitting = schedule.assignment, sittings.current(schedule, me, to_look=True)
    works = sittings.works(sitting) if sitting and sitting.started_at else []
    assigned_exercises = assignment.assigned_exercises.select_related("version__exercise").in_bulk() if works else {}
    saved = Draft.objects.filter(attempt__work__in=works).order_by("attempt__number")
    typed = dict(saved.values_list("attempt__work_id", "answers"))
    counted = [item.points for item in assignment.items.all() if not item.is_void]
    rows = [_row(work, assigned_exercises[work.assigned_exercise_id].version, typed.get(work.pk, {})) for work in works]
    context = {
        "me": me,
        "assignment": assignment,
        "terms": schedule.terms(me),
        "sitting": sitting if sitting and sitting.started_at else None,
        "rows": rows,
        "may_start": schedule.may_start(me),
        "shows_marks": schedule.shows_feedback(sitting),
        "earned": sum(work.earned for work in works if not work.item.is_void),
        "possible": sum(counted),
        "question_count": len(counted),
    }
    return render(request, "assignments/cover.html", context)


@require_POST
def start(request: HttpRequest, assignment_id: int) -> HttpResponse:
    schedule, me = sitter(request, assignment_id)
    sitting = sittings.current(schedule, me)
    if sitting is None or sitting.started_at is None:
        if not schedule.may_start(me):
            return redirect("cover", assignment_id)
        if refusal := _code_refusal(request, schedule, me):
            messages.error(request, refusal)
            return redirect("cover", assignment_id)
        sittings.start(schedule, me)
    first = schedule.assignment.items.first()
    return redirect("question", assignment_id, first.pk) if first else redirect("cover", assignment_id)


@require_POST
def hand_in(request: HttpRequest, assignment_id: int) -> HttpResponse:
    schedule, me = sitter(request, assignment_id)
    sitting = sittings.current(schedule, me)
    if sitting and sitting.is_running and schedule.assignment.is_handed_in and "sure" in request.POST:
        sittings.finish(sitting.pk, by_student=True)
    return redirect("cover", assignment_id)


@require_POST
def restart_preview(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    Sitting.objects.filter(assignment=assignment, member_id=me.pk).delete()
    return redirect("cover", assignment_id)


def sitter(request: HttpRequest, assignment_id: int) -> tuple[Schedule, Member]:
    assignment, me = access.assignment(request, assignment_id, Role.STUDENT)
    if me.pk is None:
        raise Http404  # An administrator from outside the course has nowhere to keep a preview.
    return Schedule(assignment), me


def _row(work: Work, version: ExerciseVersion, draft: drafts.Answers) -> dict[str, object]:
    asked = version.definition.answers
    written = (name for name in draft if name in asked and not asked[name].choice)
    readings = (preview(version.definition, name, drafts.typed(draft[name])) for name in written)
    unreadable = sum(isinstance(reading, Finding) for reading in readings)
    return {"work": work, "version": version, "answered": len(draft), "unreadable": unreadable}


def _code_refusal(request: HttpRequest, schedule: Schedule, me: Member) -> str:
    code = schedule.assignment.access_code
    if not code:
        return ""
    if throttle.is_blocked("access", me.pk):
        return _("Too many wrong codes. Wait five minutes.")
    if constant_time_compare(normal_username(request.POST.get("code", "")[:100]), normal_username(code)):
        return ""
    throttle.count("access", me.pk)
    return _("That is not the access code.")
