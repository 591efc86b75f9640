"""Large courses in a temporary data folder. Their answers are marked by the engine, and stored in bulk."""

import os
import platform
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from typing import TYPE_CHECKING

from grading.exercise.variants import deal
from torquebook.commands.database import open_database

if TYPE_CHECKING:
    from courses.models import Assignment, Course

EXERCISE = "cone-power"
_VARIANTS = 1000


@contextmanager
def temporary_site(database_url: str = "") -> Iterator[None]:
    """The models can be imported only inside this."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["DATABASE_URL"] = database_url
        os.environ |= {"TORQUEBOOK_DATA": folder, "DJANGO_SETTINGS_MODULE": "torquebook.settings"}
        with open_database():
            from courses.domain.builtin import publish_builtin
            from grading.exercise.builtin import builtin_files

            publish_builtin(builtin_files()[EXERCISE].read_text(encoding="utf-8"))
            database = "PostgreSQL" if database_url else f"SQLite {sqlite3.sqlite_version}"
            print(f"Python {platform.python_version()} and {database} on {platform.machine()}\n")
            yield


def new_course(students: int) -> "Course":
    """Its first member is the instructor."""
    from courses.models import Course, Member, Role, User

    course = Course.objects.create(name="Benchmark", language="en", time_zone="UTC")
    users = User.objects.bulk_create(User(username=f"{course.pk}-{at}") for at in range(students + 1))
    Member.objects.bulk_create(
        Member(course=course, user=user, name=f"Student {at}", role=Role.STUDENT if at else Role.INSTRUCTOR)
        for at, user in enumerate(users)
    )
    return course


def new_homework(course: "Course") -> "Assignment":
    """One question, which every student has begun."""
    from courses.domain import assignments
    from courses.models import Exercise, Sitting, Work

    assignment = course.assignments.create(kind="homework", title="Homework", is_published=True)
    assignments.add_questions(assignment, [Exercise.objects.get(slug=EXERCISE)], 10, None)
    item, assigned_exercise = assignment.items.get(), assignment.assigned_exercises.get()
    sittings = Sitting.objects.bulk_create(
        Sitting(assignment=assignment, member=member, started_at=course.created_at) for member in course.students
    )
    Work.objects.bulk_create(
        Work(sitting=sitting, item=item, assigned_exercise=assigned_exercise, score=sitting.pk % 13 / 12)
        for sitting in sittings
    )
    return assignment


def submit_all(assignment: "Assignment", errors: list[float]) -> None:
    """Each student makes a try for each of `errors`, with the torque and the power off by that share."""
    from courses.domain import scoring
    from courses.domain.answers import mark
    from courses.domain.attempts import unsaved_marking
    from courses.domain.schedule import Schedule
    from courses.models import Attempt, Marking, Submission

    assigned_exercise = assignment.assigned_exercises.get()
    version, definition = assigned_exercise.version, assigned_exercise.version.definition
    variants = [deal(definition, seed) for seed in range(_VARIANTS)]
    attempts = Attempt.objects.bulk_create(
        Attempt(work=work, exercise=version.exercise, version=version, number=1, seed=each.seed, given=each.stored)
        for work, each in zip(assigned_exercise.works.all(), cycle(variants))
    )
    for error in errors:
        typed = [
            {
                name: {"text": f"{each.values[name] * (1 + error):.5g} {unit}", "language": "en"}
                for name, unit in (("T", "N*m"), ("P", "W"))
            }
            for each in variants
        ]
        findings = [mark(each, answers) for each, answers in zip(variants, typed, strict=True)]
        submissions = Submission.objects.bulk_create(
            Submission(attempt=attempt, answers=answers) for attempt, answers in zip(attempts, cycle(typed))
        )
        Marking.objects.bulk_create(
            unsaved_marking(submission, version, marked) for submission, marked in zip(submissions, cycle(findings))
        )
    scoring.rescore(Schedule(assignment), assigned_exercise.works.all())
