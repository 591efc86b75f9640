"""What one student may see of their marks. A held-back result is left out of the total too."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db.models import prefetch_related_objects

from courses.domain.gradebook import Cell, Row, columns_of, rows_of
from courses.domain.schedule import Schedule, Terms
from courses.models import Assignment, Member, Review, Sitting


@dataclass(frozen=True)
class Line:
    assignment: Assignment
    terms: Terms
    sitting: Sitting | None
    cell: Cell | None  # None while the result is held back.
    replies: Sequence[Review]
    may_start: bool

    @property
    def is_to_do(self) -> bool:
        is_full = self.cell is not None and (self.cell.earned or 0) >= self.cell.column.possible - 1e-9
        if self.sitting is None and self.terms.is_open and not self.may_start:
            return False
        return not (self.terms.has_closed or is_full or (self.sitting and self.sitting.is_over))


@dataclass(frozen=True)
class OwnMarks:
    member: Member
    lines: Sequence[Line]
    row: Row


def own_marks(me: Member) -> OwnMarks:
    columns = columns_of(me.course)
    begun = {sitting.assignment_id: sitting for sitting in me.sittings.exclude(started_at=None)}
    prefetch_related_objects([column.assignment for column in columns], "extensions")
    schedules = [Schedule(column.assignment, list(column.assignment.extensions.all())) for column in columns]
    shown = [
        column
        for column, schedule in zip(columns, schedules, strict=True)
        if schedule.shows_feedback(begun.get(column.assignment.pk))
    ]
    (row,) = rows_of(me.course, shown, [me])
    cells = {cell.column.assignment.pk: cell for cell in row.cells}
    replies = list(Review.objects.filter(work__sitting__member=me).exclude(reply="").select_related("work__item"))
    lines = []
    for schedule in schedules:
        pk = schedule.assignment.pk
        own = [reply for reply in replies if reply.work.item.assignment_id == pk and pk in cells]
        lines.append(
            Line(schedule.assignment, schedule.terms(me), begun.get(pk), cells.get(pk), own, schedule.may_start(me))
        )
    return OwnMarks(me, lines, row)


def still_to_do(courses: Iterable[OwnMarks]) -> list[tuple[Member, Line]]:
    """The soonest due first."""
    live = (marks for marks in courses if not marks.member.course.is_archived)
    found = [(marks.member, line) for marks in live for line in marks.lines if line.is_to_do]
    return sorted(found, key=lambda pair: (pair[1].terms.due_at is None, pair[1].terms.due_at))
