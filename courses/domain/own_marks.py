"""What one student may see of their marks. A held-back result is left out of the total too."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db.models import Q
from django.utils import timezone

from courses.domain import sittings
from courses.domain.gradebook import Cell, Row, columns_of, rows_of
from courses.domain.schedule import Terms, schedules_of
from courses.models import Assignment, Item, Marking, Member, Regrade, Review, ScoreChange, Sitting, Work


@dataclass(frozen=True)
class Line:
    assignment: Assignment
    terms: Terms
    sitting: Sitting | None
    cell: Cell | None  # None while the result is held back, or still being marked.
    is_being_marked: bool
    replies: Sequence[Review]
    marked_again: Sequence[Item]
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
    schedules = schedules_of([column.assignment for column in columns])
    for assignment_id, schedule in schedules.items():
        sittings.catch_up(schedule, begun.get(assignment_id), timezone.now())
    out = {pk for pk, schedule in schedules.items() if schedule.shows_feedback(begun.get(pk))}
    being_marked = {pk for pk in out if pk in begun and begun[pk].is_overdue}
    shown = out - being_marked

    (row,) = rows_of(me.course, [column for column in columns if column.assignment.pk in shown], [me])
    cells = {cell.column.assignment.pk: cell for cell in row.cells}
    has_marks = any(cell.earned is not None for cell in row.cells)
    replies = _replies(me) if has_marks else []
    marked_again = _marked_again(me) if has_marks else []
    lines = [
        Line(
            assignment=schedule.assignment,
            terms=schedule.terms(me),
            sitting=begun.get(pk),
            cell=cells.get(pk),
            is_being_marked=pk in being_marked,
            replies=[reply for reply in replies if reply.work.item.assignment_id == pk and pk in shown],
            marked_again=[item for item in marked_again if item.assignment_id == pk and pk in shown],
            may_start=schedule.may_start(me),
        )
        for pk, schedule in schedules.items()
    ]
    return OwnMarks(me, lines, row)


def still_to_do(courses: Iterable[OwnMarks]) -> list[tuple[Member, Line]]:
    """Return the soonest due first."""
    live = (marks for marks in courses if not marks.member.course.is_archived)
    due = [(marks.member, line) for marks in live for line in marks.lines if line.is_to_do]
    return sorted(due, key=lambda pair: (pair[1].terms.due_at is None, pair[1].terms.due_at))


def _replies(me: Member) -> list[Review]:
    return list(Review.objects.filter(work__sitting__member=me).exclude(reply="").select_related("work__item"))


def _marked_again(me: Member) -> list[Item]:
    """Return the questions that were regraded or rescored after the student could have seen their marks."""
    regraded = Marking.objects.filter(
        submission__attempt__work__sitting__member=me, regrade__state=Regrade.State.APPLIED, regrade__were_told=True
    )
    rescored = ScoreChange.objects.filter(work__sitting__member=me, were_told=True)
    changed = Q(pk__in=regraded.values("submission__attempt__work")) | Q(pk__in=rescored.values("work"))
    return list(Item.objects.filter(pk__in=Work.objects.filter(changed).values("item")))
