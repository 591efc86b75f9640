"""
The reads behind every request of an exam. tests/courses/assignments/test_lookups.py holds each to the same query
written with the ORM.
"""

from typing import cast

from courses.models import (
    AssignedExercise,
    Assignment,
    Attempt,
    Course,
    Draft,
    ExerciseVersion,
    Extension,
    Item,
    Marking,
    Member,
    Regrade,
    Sitting,
    Submission,
    Work,
)
from courses.models.sql import Columns, Select

_VERSION = Columns(ExerciseVersion, "version", deferred=["text"])
_PLACE = (Columns(Assignment, "assignment"), Columns(Course, "course"), Columns(Member, "member"))

_MEMBERSHIP = Select(
    *_PLACE,
    rest="""
        FROM courses_assignment assignment
        JOIN courses_course course ON course.id = assignment.course_id
        JOIN courses_member member ON member.course_id = course.id
        WHERE member.user_id = %s AND member.is_active AND assignment.id = %s
    """,
)
# The sitting is found by its own key. Given only joins, SQLite may go through the whole class for each student.
_OWN_WORK = Select(
    *_PLACE,
    *(Columns(Sitting, "sitting"), Columns(Work, "work"), Columns(Item, "item")),
    *(Columns(AssignedExercise, "assigned"), _VERSION),
    rest="""
        FROM courses_assignment assignment
        JOIN courses_course course ON course.id = assignment.course_id
        JOIN courses_member member ON member.id = (
            SELECT id FROM courses_member WHERE course_id = course.id AND user_id = %s AND is_active
        )
        JOIN courses_sitting sitting ON sitting.id = (
            SELECT id FROM courses_sitting WHERE assignment_id = assignment.id AND member_id = member.id
        )
        JOIN courses_work work ON work.id = (SELECT id FROM courses_work WHERE sitting_id = sitting.id AND item_id = %s)
        JOIN courses_item item ON item.id = work.item_id
        JOIN courses_assignedexercise assigned ON assigned.id = work.assigned_exercise_id
        JOIN courses_exerciseversion version ON version.id = assigned.version_id
        WHERE assignment.id = %s
    """,
)
_SITTING = Select(
    Columns(Sitting, "sitting"), rest="FROM courses_sitting sitting WHERE assignment_id = %s AND member_id = %s"
)
_ITEMS = Select(Columns(Item, "item"), rest="FROM courses_item item WHERE assignment_id = %s ORDER BY position, id")
_POOLS = Select(
    Columns(AssignedExercise.items.through, "offer"),
    rest="""
        FROM courses_assignedexercise_items offer JOIN courses_item item ON item.id = offer.item_id
        WHERE item.assignment_id = %s ORDER BY item.position, offer.assignedexercise_id
    """,
)
_EXTENSIONS = Select(
    Columns(Extension, "given"),
    rest="FROM courses_extension given WHERE assignment_id = %s AND withdrawn_at IS NULL ORDER BY id",
)
_LATEST_ATTEMPT = Select(
    Columns(Attempt, "attempt"),
    _VERSION,
    Columns(Draft, "draft"),
    rest="""
        FROM courses_attempt attempt
        JOIN courses_exerciseversion version ON version.id = attempt.version_id
        LEFT JOIN courses_draft draft ON draft.attempt_id = attempt.id
        WHERE attempt.work_id = %s ORDER BY attempt.number DESC LIMIT 1
    """,
)
_MARKINGS = Select(
    *(Columns(Marking, "marking"), Columns(Submission, "submission")),
    rest="""
        FROM courses_attempt attempt
        JOIN courses_submission submission ON submission.attempt_id = attempt.id
        JOIN courses_marking marking ON marking.submission_id = submission.id
        LEFT JOIN courses_regrade regrade ON regrade.id = marking.regrade_id
        WHERE attempt.work_id = %s AND (regrade.id IS NULL OR regrade.state = %s)
        ORDER BY submission.id, marking.id
    """,
)


def membership(user_id: int, assignment_id: int) -> tuple[Assignment, Member] | None:
    """Return the assignment, even if it is deleted, and the user's place in its course if they have one now."""
    for assignment, course, member in _MEMBERSHIP.rows(user_id, assignment_id):
        assignment.course = member.course = course
        return assignment, member
    return None


def own_work(user_id: int, assignment_id: int, item_id: int) -> Work | None:
    """Return a present member's work, with its item, exercise, sitting, member, assignment and course loaded."""
    for row in _OWN_WORK.rows(user_id, item_id, assignment_id):
        assignment, course, member, sitting, work, item, assigned, version = row
        assignment.course = member.course = course
        sitting.assignment = assignment
        sitting.member = member
        assigned.version = version
        work.sitting = sitting
        work.item = item
        work.assigned_exercise = assigned
        return cast(Work, work)
    return None


def sitting_of(assignment: Assignment, member: Member) -> Sitting | None:
    for (sitting,) in _SITTING.rows(assignment.pk, member.pk):
        sitting.assignment = assignment
        sitting.member = member
        return cast(Sitting, sitting)
    return None


def items_of(assignment: Assignment) -> list[Item]:
    return [item for (item,) in _ITEMS.rows(assignment.pk)]


def pools_of(assignment: Assignment) -> dict[int, list[int]]:
    """Return by item the ids of the assigned exercises that it may draw."""
    pools: dict[int, list[int]] = {}
    for (offer,) in _POOLS.rows(assignment.pk):
        pools.setdefault(offer.item_id, []).append(offer.assignedexercise_id)
    return pools


def extensions_of(assignment: Assignment) -> list[Extension]:
    return [extension for (extension,) in _EXTENSIONS.rows(assignment.pk)]


def latest_attempt(work: Work) -> tuple[Attempt, Draft | None] | None:
    for attempt, version, draft in _LATEST_ATTEMPT.rows(work.pk):
        attempt.version = version
        return attempt, draft
    return None


def markings_in_force(work: Work) -> list[Marking]:
    """Return the marking that counts for each of the work's submissions, in order."""
    latest = {}
    for marking, submission in _MARKINGS.rows(work.pk, Regrade.State.APPLIED.value):
        marking.submission = submission
        latest[submission.pk] = marking
    return list(latest.values())
