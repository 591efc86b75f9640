"""What goes into an assignment."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import Max, Q

from courses.domain.versions import worded_for
from courses.models import Assignment, Exercise, Item, Role

PRESETS: dict[str, dict[str, object]] = {
    Assignment.Kind.PRACTICE: {"weight": 0, "solutions": Assignment.Solutions.ON_REQUEST},
    Assignment.Kind.HOMEWORK: {"tries": 5},
    Assignment.Kind.EXAM: {
        "time_limit": 90,
        "shows_hints": False,
        "feedback": Assignment.Feedback.ON_RELEASE,
        "solutions": Assignment.Solutions.ON_RELEASE,
    },
}


@transaction.atomic
def add_questions(assignment: Assignment, exercises: Sequence[Exercise], points: float, draw: int | None) -> None:
    """A question for each exercise or, with `draw`, that many questions over all of them as a pool."""
    versions = [worded_for(assignment.course, exercise.current) for exercise in exercises if exercise.current]
    pool = [assignment.assigned_exercises.create(version=version) for version in versions]
    last = assignment.items.aggregate(last=Max("position"))["last"] or 0
    for position, assigned_exercises in enumerate([pool] * draw if draw else [[each] for each in pool], start=last + 1):
        assignment.items.create(position=position, points=points).assigned_exercises.set(assigned_exercises)


def is_in_use(item: Item) -> bool:
    """Then it can be voided, but not removed."""
    touched = Q(attempts__isnull=False) | Q(overrides__isnull=False)
    return item.works.filter(touched, sitting__member__role=Role.STUDENT).exists()


@transaction.atomic
def remove(item: Item) -> None:
    item.delete()
    item.assignment.assigned_exercises.filter(items=None).delete()
    _number(list(item.assignment.items.all()))


@transaction.atomic
def move_up(item: Item) -> None:
    items = list(item.assignment.items.all())
    at = items.index(item)
    items.insert(max(0, at - 1), items.pop(at))
    _number(items)


def _number(items: list[Item]) -> None:
    for position, item in enumerate(items, start=1):
        item.position = position
    Item.objects.bulk_update(items, ["position"])
