"""Adds up an assignment's points. Every page, export, preview and LMS gets its figures here."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django.db.models import QuerySet

from courses.models import Assignment, Item, Work
from courses.models.sittings import counted_share


@dataclass(frozen=True)
class Scale:
    """What each question is worth, by its id. A voided question is left out."""

    worth: Mapping[int, float]

    @property
    def possible(self) -> float:
        return sum(self.worth.values())

    def earned(self, shares: Mapping[int, float]) -> float:
        """Return the points for these shares of the questions. A question with no share earns nothing."""
        return sum(points * shares.get(item_id, 0) for item_id, points in self.worth.items())


def scale_of(items: Iterable[Item]) -> Scale:
    return Scale({item.pk: item.points for item in items if not item.is_void})


def scales(assignments: Iterable[Assignment]) -> dict[int, Scale]:
    """Return each assignment's scale by its id, in one query."""
    items: dict[int, list[Item]] = {assignment.pk: [] for assignment in assignments}
    for item in Item.objects.filter(assignment__in=items):
        items[item.assignment_id].append(item)
    return {assignment_id: scale_of(own) for assignment_id, own in items.items()}


def earned(works: QuerySet[Work], by_assignment: Mapping[int, Scale]) -> dict[tuple[int, int], float]:
    """Return the points by member and assignment. Someone with no work on an assignment has no entry for it."""
    shares: defaultdict[tuple[int, int], dict[int, float]] = defaultdict(dict)
    columns = ("sitting__member_id", "sitting__assignment_id", "item_id", "score", "override")
    for member_id, assignment_id, item_id, score, override in works.values_list(*columns):
        if assignment_id in by_assignment:
            shares[member_id, assignment_id][item_id] = counted_share(score, override)
    return {whose: by_assignment[whose[1]].earned(own) for whose, own in shares.items()}


def earned_in(assignment: Assignment, scale: Scale, member_id: int | None = None) -> dict[int, float]:
    """Return one assignment's points by member: everyone's, or one member's alone."""
    works = Work.objects.filter(sitting__assignment=assignment)
    if member_id:
        works = works.filter(sitting__member=member_id)
    return {whose[0]: points for whose, points in earned(works, {assignment.pk: scale}).items()}


def rounded(points: float) -> float:
    """Return points as they are shown: to two decimals, with a half going up."""
    return round(points + 1e-9, 2) + 0.0
