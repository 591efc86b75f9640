"""Starting and ending a sitting, and moving its end."""

import secrets

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from courses.domain import scoring
from courses.domain.questions import QuestionState
from courses.domain.schedule import Schedule
from courses.models import Assignment, Course, Extension, Member, Review, Sitting, Work


def current(schedule: Schedule, member: Member, *, lock: bool = False, to_look: bool = False) -> Sitting | None:
    """
    The member's sitting, ended first if its time has run out. A whole class comes `to_look` at that moment, and while
    their marks are held back, the ending is left to the background worker.
    """
    rows = Sitting.objects.filter(assignment=schedule.assignment, member_id=member.pk)
    sitting = (rows.select_for_update() if lock else rows).first()
    if sitting is None:
        return None
    sitting.assignment, sitting.member = schedule.assignment, member
    if sitting.is_over and sitting.finished_at is None and (not to_look or schedule.shows_feedback(sitting)):
        finish(sitting.pk)
        sitting.refresh_from_db(fields=["ends_at", "finished_at", "was_handed_in"])
    return sitting


@transaction.atomic
def start(schedule: Schedule, member: Member) -> Sitting:
    """Pressing Start again changes nothing."""
    sitting, _created = Sitting.objects.select_for_update().get_or_create(assignment=schedule.assignment, member=member)
    if sitting.started_at is None:
        sitting.started_at = timezone.now()
        sitting.ends_at = schedule.terms(member).end_of(sitting.started_at)
        sitting.save()
    return sitting


def works(sitting: Sitting) -> list[Work]:
    """One for each question, in order. Those that are missing are drawn now, with no exercise twice."""
    items = list(sitting.assignment.items.all())
    found = {work.item_id: work for work in sitting.works.all()}
    if missing := [item for item in items if item.pk not in found]:
        with transaction.atomic():
            Sitting.objects.select_for_update().get(pk=sitting.pk)
            drawn = dict(sitting.works.values_list("item_id", "assigned_exercise_id"))
            pools = list(sitting.assignment.assigned_exercises.values_list("items", "pk"))
            new = []
            for item in (item for item in missing if item.pk not in drawn):
                pool = [assigned_exercise for item_id, assigned_exercise in pools if item_id == item.pk]
                drawn[item.pk] = secrets.choice([each for each in pool if each not in drawn.values()] or pool)
                new.append(Work(sitting=sitting, item=item, assigned_exercise_id=drawn[item.pk]))
            Work.objects.bulk_create(new)
        found = {work.item_id: work for work in sitting.works.all()}
    for item in items:
        found[item.pk].item = item
    return [found[item.pk] for item in items]


@transaction.atomic
def finish(sitting_id: int, *, by_student: bool = False) -> None:
    """Marks the saved drafts, once."""
    sitting = Sitting.objects.select_for_update().filter(pk=sitting_id, finished_at=None).first()
    if sitting is None or not (by_student or sitting.is_over):
        return
    schedule = Schedule(sitting.assignment)
    for work in sitting.works.filter(attempts__draft__isnull=False).distinct().select_related("item"):
        QuestionState(work, schedule).mark_last_draft()
    sitting.was_handed_in = not sitting.is_over
    sitting.finished_at = min(timezone.now(), sitting.ends_at or timezone.now())
    sitting.save()


def overdue(limit: int) -> list[int]:
    return list(_overdue().order_by("?").values_list("pk", flat=True)[:limit])


def finish_overdue(which: Q, limit: int | None = None) -> None:
    """Before marks are shown, in case the background worker has not come to them yet."""
    for pk in list(_overdue().filter(which).values_list("pk")[:limit]):
        finish(*pk)


def _overdue() -> QuerySet[Sitting]:
    return Sitting.objects.filter(finished_at=None, ends_at__lte=timezone.now())


def follow_groups(course: Course) -> None:
    """After people have changed groups, whose extensions then apply to them."""
    for assignment in course.assignments.filter(extensions__group__gt="").distinct():
        reschedule(assignment)


@transaction.atomic
def extend(extension: Extension) -> None:
    """One that names a student also gives back what they handed in."""
    extension.save()
    if extension.member:
        own = Sitting.objects.filter(assignment=extension.assignment, member=extension.member)
        own.update(was_handed_in=False)
    reschedule(extension.assignment)


@transaction.atomic
def reschedule(assignment: Assignment) -> None:
    """After any change to times or scoring. A sitting that timed out runs again if it has time left."""
    schedule, changed, reopened = Schedule(assignment), [], []
    for sitting in assignment.sittings.select_for_update(of=["self"]).select_related("member"):
        if sitting.started_at is None or sitting.was_handed_in:
            continue
        before = sitting.ends_at, sitting.finished_at
        sitting.ends_at = schedule.terms(sitting.member).end_of(sitting.started_at)
        if sitting.finished_at and (sitting.ends_at is None or sitting.ends_at > timezone.now()):
            sitting.finished_at = None
            reopened.append(sitting.pk)
        if (sitting.ends_at, sitting.finished_at) != before:
            changed.append(sitting)
    Sitting.objects.bulk_update(changed, ["ends_at", "finished_at"], batch_size=200)
    Review.objects.filter(work__sitting__in=reopened, message="", replied_at=None).delete()
    scoring.rescore(schedule, Work.objects.filter(sitting__assignment=assignment))
