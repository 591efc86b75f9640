"""Students by assignments, in a fixed number of queries."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from courses.domain import points, sittings
from courses.models import Assignment, Course, Member, Work
from courses.spreadsheets.writing import Cells

# Above this, reading the whole course is simpler for the database than a list of members.
_MOST_NAMED = 500


@dataclass(frozen=True)
class Column:
    assignment: Assignment
    scale: points.Scale
    possible: float
    weight: float  # Zero until the assignment has opened.


@dataclass(frozen=True)
class Cell:
    column: Column
    earned: float | None  # None for work that was not begun, which counts as zero.


@dataclass(frozen=True)
class Row:
    member: Member
    cells: Sequence[Cell]
    total: float | None
    letter: str


def columns_of(course: Course) -> list[Column]:
    published = list(course.assignments.filter(is_published=True).order_by("pk"))
    scales = points.scales(published)
    columns = []
    for assignment in published:
        scale = scales[assignment.pk]
        has_opened = assignment.opens_at is None or assignment.opens_at <= timezone.now()
        columns.append(
            Column(assignment, scale, scale.possible, assignment.weight if has_opened and scale.possible else 0)
        )
    return columns


def class_rows(course: Course, columns: Sequence[Column], members: Sequence[Member]) -> list[Row]:
    """Return the rows for staff, with every sitting whose time is up marked first."""
    sittings.finish_overdue(Q(assignment__course=course))
    return rows_of(course, columns, members)


def rows_of(course: Course, columns: Sequence[Column], members: Sequence[Member]) -> list[Row]:
    works = Work.objects.filter(sitting__assignment__course=course)
    if len(members) <= _MOST_NAMED:
        works = Work.objects.filter(sitting__member__in=[member.pk for member in members])
    earned = points.earned(works, {column.assignment.pk: column.scale for column in columns})
    rows = []
    for member in members:
        cells = [Cell(column, earned.get((member.pk, column.assignment.pk))) for column in columns]
        total = _total(course, cells)
        letter = next((letter for letter, least in course.letters if total is not None and total >= least), "")
        rows.append(Row(member, cells, total, letter))
    return rows


def as_cells(course: Course, columns: Sequence[Column], rows: Sequence[Row]) -> Cells:
    """Return the gradebook as a spreadsheet's rows, headings first."""
    headings = [f"{column.assignment.title} (/{column.possible:g})" for column in columns]
    table: Cells = [[_("Student ID"), _("Full name"), _("Group"), *headings, f"{_('Total')} (/{course.out_of:g})"]]
    for row in rows:
        earned = [None if cell.earned is None else points.rounded(cell.earned) for cell in row.cells]
        table.append([row.member.student_id, row.member.name, row.member.group, *earned, row.total])
    if course.letters:
        for line, letter in zip(table, [_("Grade"), *(row.letter for row in rows)], strict=True):
            line.append(letter)
    return table


def _total(course: Course, cells: Sequence[Cell]) -> float | None:
    """Return the total rounded as it is shown, so that the letter agrees with the number beside it."""
    weighted = [cell for cell in cells if cell.column.weight]
    if not weighted:
        return None
    share = sum((cell.earned or 0) / cell.column.possible * cell.column.weight for cell in weighted)
    return points.rounded(share / sum(cell.column.weight for cell in weighted) * course.out_of)
