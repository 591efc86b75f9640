"""Giving more time, and taking it back."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from courses.domain import sittings
from courses.domain.assignments import note_shown_results
from courses.models import Assignment, Course, Extension, User

_DOUBLE_CLICK = timedelta(seconds=10)


@transaction.atomic
def grant(extension: Extension) -> None:
    """Save an extension, once if it is sent twice. One that names a student also gives back what they handed in."""
    assignment = extension.assignment
    same = {name: getattr(extension, name) for name in ("member_id", "group", "until", "minutes")}
    if assignment.extensions.filter(created_at__gt=timezone.now() - _DOUBLE_CLICK, **same).exists():
        return
    note_shown_results(assignment)
    extension.save()
    if extension.member_id and not assignment.is_on_paper:
        assignment.sittings.filter(member=extension.member_id).update(was_handed_in=False)
    _follow(extension, extension.granted_by)


@transaction.atomic
def set_withdrawn(extension: Extension, is_withdrawn: bool, by: User) -> None:
    """Withdraw an extension, or put it back as it was."""
    note_shown_results(extension.assignment)
    Extension.with_withdrawn.filter(pk=extension.pk).update(withdrawn_at=timezone.now() if is_withdrawn else None)
    _follow(extension, by)


def extended_for_groups(course: Course) -> QuerySet[Assignment]:
    """Return the assignments whose times depend on a student's group."""
    return course.assignments.filter(pk__in=Extension.objects.exclude(group="").values("assignment"))


def follow_groups(course: Course, by: User | None = None) -> None:
    """Apply the groups' extensions again, after people have changed groups."""
    for assignment in extended_for_groups(course):
        sittings.reschedule(assignment, by)


def _follow(extension: Extension, by: User) -> None:
    sittings.reschedule(extension.assignment, by, [extension.member_id] if extension.member_id else None)
