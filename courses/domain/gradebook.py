"""Students by assignments, in a fixed number of queries."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.models import F, Q, Sum
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone

from courses.domain import sittings
from courses.models import Assignment, Course, Member, Work

# Above this, summing the whole course is simpler for the database than a list of members.
_MOST_NAMED = 500


@dataclass(frozen=True)
class Column:
    assignment: Assignment
    possible: float

    @property
    def weight(self) -> float:
        has_opened = self.assignment.opens_at is None or self.assignment.opens_at <= timezone.now()
        return self.assignment.weight if has_opened and self.possible else 0

    @cached_property
    def url(self) -> str:
        """Each student's page is under it. Reversing one for each cell would take most of the page's time."""
        return reverse("live", args=[self.assignment.pk])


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
    published = course.assignments.filter(is_published=True).order_by("pk")
    summed = published.annotate(possible=Sum("items__points", filter=Q(items__is_void=False), default=0.0))
    return [Column(assignment, assignment.possible) for assignment in summed]


def rows_of(course: Course, columns: Sequence[Column], members: Sequence[Member]) -> list[Row]:
    whose = Q(member=members[0]) if len(members) == 1 else Q(assignment__course=course)
    sittings.finish_overdue(whose)
    works = Work.objects.filter(sitting__assignment__course=course, item__is_void=False)
    if len(members) <= _MOST_NAMED:
        works = Work.objects.filter(sitting__member__in=[member.pk for member in members], item__is_void=False)
    sums = works.values_list("sitting__member_id", "sitting__assignment_id").annotate(
        points=Sum(Coalesce("override", "score") * F("item__points"))
    )
    earned = {(member_id, assignment_id): points for member_id, assignment_id, points in sums}
    weights = [column.weight for column in columns]
    rows = []
    for member in members:
        cells = [Cell(column, earned.get((member.pk, column.assignment.pk))) for column in columns]
        total = _total(course, zip(cells, weights, strict=True))
        letter = next((letter for letter, least in course.letters if total is not None and total >= least), "")
        rows.append(Row(member, cells, total, letter))
    return rows


def _total(course: Course, weighted: Iterable[tuple[Cell, float]]) -> float | None:
    """Rounded as it is shown, so that the letter agrees with the number beside it."""
    shares = [((cell.earned or 0) / cell.column.possible, weight) for cell, weight in weighted if weight]
    if not shares:
        return None
    share = sum(share * weight for share, weight in shares) / sum(weight for _share, weight in shares)
    return round(share * course.out_of + 1e-9, 2)
