"""Finds whose marks an action of the staff changes, so that it can say so, or ask first."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from django.db import transaction

from courses.domain import points
from courses.domain.ordering import by_name
from courses.models import Assignment, Member, Role, Work


class Mark(NamedTuple):
    earned: float
    possible: float

    @property
    def share(self) -> float:
        return round(self.earned / self.possible, 9) if self.possible else 0


@dataclass(frozen=True)
class MarkChange:
    member: Member
    assignment: Assignment
    before: Mark
    after: Mark


@dataclass
class Changes:
    """A mark is a share of its assignment, so it falls too when only the points possible rise."""

    rises: list[MarkChange] = field(default_factory=list)
    falls: list[MarkChange] = field(default_factory=list)


class MarksWouldFall(Exception):
    """The action was undone."""

    def __init__(self, changes: Changes) -> None:
        super().__init__()
        self.changes = changes


@contextmanager
def watching(assignments: Iterable[Assignment], *, may_lower: bool = True) -> Iterator[Changes]:
    """Run the block in one transaction. What it yields is filled in when the block ends."""
    watched = list(dict.fromkeys(assignments))
    changes = Changes()
    with transaction.atomic():
        before = _marks(watched)
        yield changes
        after = _marks(watched)
        moved = {whose for whose in before.keys() & after.keys() if before[whose].share != after[whose].share}
        members = by_name(Member.objects.in_bulk({member_id for member_id, _assignment_id in moved}).values())
        for member, assignment in product(members, watched):
            if (whose := (member.pk, assignment.pk)) in moved:
                change = MarkChange(member, assignment, before[whose], after[whose])
                (changes.rises if change.after.share > change.before.share else changes.falls).append(change)
        if changes.falls and not may_lower:
            raise MarksWouldFall(changes)


def _marks(assignments: Sequence[Assignment]) -> dict[tuple[int, int], Mark]:
    scales = points.scales(assignments)
    works = Work.objects.filter(
        sitting__assignment__in=assignments, sitting__member__role=Role.STUDENT, sitting__member__is_active=True
    )
    return {whose: Mark(earned, scales[whose[1]].possible) for whose, earned in points.earned(works, scales).items()}
