"""Making, joining and copying a course."""

from collections.abc import Collection
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from django.db import models, transaction
from django.utils import timezone

from courses.models import Assignment, Course, Member, Role, User

# A course cannot be deleted, so a form that is sent twice must not make two.
_SENT_TWICE = timedelta(minutes=1)
_COPIED = ("language", "time_zone", "out_of", "letters", "is_open_to_join")
_NOT_COPIED = ("id", "course_id", "is_published", "is_released", "were_results_shown")


@transaction.atomic
def create(course: Course, by: User) -> Course:
    """Save the course with its maker as instructor."""
    if made := _just_made(by, course.name, course.term).first():
        return made
    course.save()
    course.members.create(user=by, role=Role.INSTRUCTOR, name=str(by))
    _adopt_zone(by, course)
    return course


@transaction.atomic
def join(course: Course, user: User, student_id: str) -> None:
    """Enrol by the course's code. The name and ID are only the student's own word until staff confirm them."""
    course.members.get_or_create(
        user=user, defaults={"name": str(user), "student_id": student_id, "is_confirmed": False}
    )
    _adopt_zone(user, course)


@transaction.atomic
def copy(old: Course, by: User, *, name: str, term: str, weeks: int) -> Course:
    """Return a course with the same staff, settings and assignments, hidden and moved on by `weeks`."""
    if made := _just_made(by, name, term).filter(pk__gt=old.pk).first():
        return made
    course = Course.objects.create(name=name, term=term, **{field: getattr(old, field) for field in _COPIED})
    # A demo's staff are made up, and their passwords are printed at each start.
    for member in [] if old.is_demo else old.members.filter(role__gt=Role.STUDENT, is_active=True):
        Member.objects.create(course=course, user_id=member.user_id, role=member.role, name=member.name)
    course.members.get_or_create(user=by, defaults={"role": Role.INSTRUCTOR, "name": str(by)})
    for source in old.assignments.all():
        _copy_assignment(source, course, timedelta(weeks=weeks))
    return course


def _copy_assignment(source: Assignment, course: Course, shift: timedelta) -> None:
    def moved(moment: datetime | None) -> datetime | None:
        # Arithmetic in the course's own zone keeps the hour on the wall clock.
        return moment and moment.astimezone(ZoneInfo(course.time_zone)) + shift

    settings = _values(source, without=_NOT_COPIED)
    settings |= {
        "opens_at": moved(source.opens_at),
        "due_at": moved(source.due_at),
        "closes_at": moved(source.closes_at),
    }
    assignment = Assignment.objects.create(course=course, **settings)
    copies = {
        assigned.pk: assignment.assigned_exercises.create(version_id=assigned.version_id)
        for assigned in source.assigned_exercises.all()
    }
    for item in source.items.prefetch_related("assigned_exercises"):
        new = assignment.items.create(position=item.position, points=item.points)
        new.assigned_exercises.set(copies[assigned.pk] for assigned in item.assigned_exercises.all())


def _values(row: models.Model, without: Collection[str]) -> dict[str, object]:
    names = (field.attname for field in row._meta.concrete_fields)
    return {name: getattr(row, name) for name in names if name not in without}


def _adopt_zone(user: User, course: Course) -> None:
    User.objects.filter(pk=user.pk, time_zone="").update(time_zone=course.time_zone)


def _just_made(user: User, name: str, term: str) -> models.QuerySet[Course]:
    recent = Course.objects.filter(created_at__gt=timezone.now() - _SENT_TWICE)
    return recent.filter(members__user=user, members__role=Role.INSTRUCTOR, name=name, term=term)
