"""The gradebook, and one assignment's class as it works."""

from collections import defaultdict

from django.core.paginator import Paginator
from django.db.models import Max, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from courses.domain import sittings
from courses.domain.gradebook import as_cells, class_rows, columns_of
from courses.domain.ordering import by_name
from courses.models import Course, Member, Role, Work
from courses.spreadsheets import writing
from courses.web import access
from courses.web.lanes import long_work
from courses.web.preferences import notation_of

_PAGE = 200
_FORMATS = {"xlsx": (writing.as_xlsx, writing.XLSX_TYPE), "csv": (writing.as_csv, "text/csv")}


@require_safe
@long_work
def gradebook(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.ASSISTANT)
    students, groups = _students(request, me.course)
    page = Paginator(students, _PAGE).get_page(request.GET.get("page"))
    columns = columns_of(me.course)
    # Each student's page is under its column's address. Reversing one for each cell would take most of the time.
    addresses = [reverse("live", args=[column.assignment.pk]) for column in columns]
    context = {
        "me": me,
        "columns": list(zip(columns, addresses, strict=True)),
        "rows": [(row, zip(row.cells, addresses, strict=True)) for row in class_rows(me.course, columns, page)],
        "page": page,
        "groups": groups,
    }
    return render(request, "gradebook/table.html", context)


@require_safe
@long_work
def export(request: HttpRequest, course_id: int, extension: str) -> HttpResponse:
    course = access.course(request, course_id, Role.ASSISTANT).course
    if extension not in _FORMATS:
        raise Http404
    write, content_type = _FORMATS[extension]
    columns = columns_of(course)
    students, _groups = _students(request, course)
    table = as_cells(course, columns, class_rows(course, columns, students))
    name = slugify(f"{course} {request.GET.get('group', '')}", allow_unicode=True)[:80] or "gradebook"
    response = HttpResponse(write(table, notation_of(request).language), content_type=content_type)
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.{extension}") or ""
    return response


@require_safe
@long_work
def live(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    # This page refreshes itself, and must not wait for all of a large class.
    sittings.finish_overdue(Q(assignment=assignment), limit=20)
    students, groups = _students(request, me.course)
    page = Paginator(students, _PAGE).get_page(request.GET.get("page"))
    saved = assignment.sittings.annotate(saved_at=Max("works__attempts__draft__saved_at"))
    by_member = {sitting.member_id: sitting for sitting in saved}
    items = assignment.items.in_bulk()
    works: defaultdict[int, dict[int, Work]] = defaultdict(dict)
    for work in Work.objects.filter(sitting__assignment=assignment, sitting__member__in=list(page)):
        work.item = items[work.item_id]
        works[work.sitting_id][work.item_id] = work
    listed = ((member, by_member.get(member.pk)) for member in page)
    begun = [sitting for member in students if (sitting := by_member.get(member.pk)) and sitting.started_at]
    running = sum(sitting.is_running for sitting in begun)
    context = {
        "me": me,
        "assignment": assignment,
        "items": items.values(),
        "rows": [
            (member, sitting, [works[sitting.pk].get(pk) if sitting else None for pk in items])
            for member, sitting in listed
        ],
        "page": page,
        "groups": groups,
        "waiting": len(students) - len(begun),
        "running": running,
        "over": len(begun) - running,
    }
    return render(request, "gradebook/live.html", context)


def _students(request: HttpRequest, course: Course) -> tuple[list[Member], list[str]]:
    """Return the students of the chosen group, and the names of all the groups."""
    students = by_name(course.students)
    group = request.GET.get("group")
    groups = sorted({student.group for student in students} - {""})
    return [student for student in students if not group or student.group == group], groups
