"""The gradebook, and one assignment's class as it works."""

from collections import defaultdict

from django.core.paginator import Paginator
from django.db.models import Max, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from courses.domain import sittings
from courses.domain.gradebook import columns_of, rows_of
from courses.domain.ordering import by_name
from courses.models import Course, Member, Role, Work
from courses.spreadsheets import writing
from courses.web import access
from courses.web.preferences import notation_of

_PAGE = 200
_FORMATS = {
    "xlsx": (writing.as_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": (writing.as_csv, "text/csv"),
}


@require_safe
def gradebook(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.ASSISTANT)
    students, groups = _students(request, me.course)
    columns, page = columns_of(me.course), Paginator(students, _PAGE).get_page(request.GET.get("page"))
    context = {"me": me, "columns": columns, "rows": rows_of(me.course, columns, page), "page": page, "groups": groups}
    return render(request, "gradebook/table.html", context)


@require_safe
def export(request: HttpRequest, course_id: int, extension: str) -> HttpResponse:
    course = access.course(request, course_id, Role.ASSISTANT).course
    if extension not in _FORMATS:
        raise Http404
    (write, content_type), columns = _FORMATS[extension], columns_of(course)
    table = writing.as_table(course, columns, rows_of(course, columns, _students(request, course)[0]))
    name = slugify(f"{course} {request.GET.get('group', '')}", allow_unicode=True)[:80] or "gradebook"
    response = HttpResponse(write(table, notation_of(request).language), content_type=content_type)
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.{extension}") or ""
    return response


@require_safe
def live(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    # This page refreshes itself, and must not hold a worker for all of a large class.
    sittings.finish_overdue(Q(assignment=assignment), limit=20)
    students, groups = _students(request, me.course)
    saved = assignment.sittings.annotate(saved_at=Max("works__attempts__draft__saved_at"))
    begun = {sitting.member_id: sitting for sitting in saved}
    items, page = assignment.items.in_bulk(), Paginator(students, _PAGE).get_page(request.GET.get("page"))
    works: defaultdict[int, dict[int, Work]] = defaultdict(dict)
    for work in Work.objects.filter(sitting__in=[begun[each.pk] for each in page if each.pk in begun]):
        work.item = items[work.item_id]
        works[work.sitting_id][work.item_id] = work
    rows = [
        (member, sitting, [works[sitting.pk].get(item) if sitting else None for item in items])
        for member, sitting in ((member, begun.get(member.pk)) for member in page)
    ]
    started = [begun[each.pk] for each in students if each.pk in begun and begun[each.pk].started_at]
    running = sum(sitting.is_running for sitting in started)
    counts = {"waiting": len(students) - len(started), "running": running, "over": len(started) - running}
    context = {"me": me, "assignment": assignment, "items": items.values(), "rows": rows, "page": page}
    return render(request, "gradebook/live.html", context | counts | {"groups": groups})


def _students(request: HttpRequest, course: Course) -> tuple[list[Member], list[str]]:
    """Those of the chosen group, and all the groups."""
    students, group = by_name(course.students), request.GET.get("group")
    groups = sorted({student.group for student in students} - {""})
    return [student for student in students if not group or student.group == group], groups
