from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from django.db import transaction
from django.forms import model_to_dict

from courses.models import Assignment, Course, Member, Role, User


@transaction.atomic
def copy_course(old: Course, by: User, *, name: str, term: str, weeks: int) -> Course:
    """Staff, settings and assignments, hidden and moved on by `weeks`. No students, and none of their work."""
    kept = model_to_dict(old, ["language", "time_zone", "out_of", "letters", "is_open_to_join"])
    course = Course.objects.create(name=name, term=term, **kept)
    # A demo's staff are made up, and their passwords are printed at each start.
    for member in [] if old.is_demo else old.members.filter(role__gt=Role.STUDENT, is_active=True):
        Member.objects.create(course=course, user_id=member.user_id, role=member.role, name=member.name)
    course.members.get_or_create(user=by, defaults={"role": Role.INSTRUCTOR, "name": str(by)})

    def moved(moment: datetime | None) -> datetime | None:
        # Arithmetic in the course's own zone keeps the hour on the wall clock.
        return moment and moment.astimezone(ZoneInfo(old.time_zone)) + timedelta(weeks=weeks)

    for source in old.assignments.all():
        settings = model_to_dict(source, exclude=["id", "course", "is_published", "is_released"])
        settings |= {field: moved(settings[field]) for field in ("opens_at", "due_at", "closes_at")}
        assignment = Assignment.objects.create(course=course, **settings)
        copies = {
            each.pk: assignment.assigned_exercises.create(version_id=each.version_id)
            for each in source.assigned_exercises.all()
        }
        for item in source.items.prefetch_related("assigned_exercises"):
            new = assignment.items.create(position=item.position, points=item.points)
            new.assigned_exercises.set(copies[each.pk] for each in item.assigned_exercises.all())
    return course
