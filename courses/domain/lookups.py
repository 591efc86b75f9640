"""The queries behind every question page, preview and submission."""

from django.db import connection
from django.db.models import QuerySet, Subquery

from courses.models import (
    AssignedExercise,
    Assignment,
    Attempt,
    Extension,
    Item,
    Marking,
    Member,
    Review,
    Sitting,
    Work,
)
from courses.prepared import Prepared


def _own_sitting(user: int, assignment: int) -> QuerySet[Sitting]:
    """
    A present member's, one key at a time. Given a join, SQLite goes through the whole class, and PostgreSQL may do so
    once for each student while its statistics are from before the exam.
    """
    course = Assignment.objects.filter(pk=assignment).values("course")
    member = Member.objects.filter(user=user, course=Subquery(course), is_active=True).values("pk")
    return Sitting.objects.filter(assignment=assignment, member=Subquery(member))


@Prepared
def latest_attempt(user: int, assignment: int, item: int) -> QuerySet[Attempt]:
    """With everything round it."""
    own = Attempt.objects.filter(work__sitting=Subquery(_own_sitting(user, assignment).values("pk")), work__item=item)
    round_it = ("version", "draft", "work__item", "work__sitting__member__course", "work__sitting__assignment")
    return own.select_related(*round_it).defer("version__text").order_by("-number")[:1]


@Prepared
def own_work(user: int, assignment: int, item: int) -> QuerySet[Work]:
    """The same for a question that has no attempt yet."""
    own = Work.objects.filter(sitting=Subquery(_own_sitting(user, assignment).values("pk")), item=item)
    round_it = ("item", "assigned_exercise__version", "sitting__member__course", "sitting__assignment")
    return own.select_related(*round_it).defer("assigned_exercise__version__text")


@Prepared
def last_attempt_at(work: int) -> QuerySet[Attempt]:
    return (
        Attempt.objects.filter(work=work)
        .select_related("version", "draft")
        .defer("version__text")
        .order_by("-number")[:1]
    )


@Prepared
def assigned_exercise(pk: int) -> QuerySet[AssignedExercise]:
    return AssignedExercise.objects.filter(pk=pk).select_related("version").defer("version__text")


@Prepared
def assigned_exercise_at_version(pk: int, version: int) -> QuerySet[AssignedExercise]:
    return AssignedExercise.objects.filter(pk=pk, version=version).only("id")


@Prepared
def markings_in_force(work: int) -> QuerySet[Marking]:
    rows = Marking.objects.filter(Marking.IN_FORCE, submission__attempt__work=work)
    return rows.select_related("submission").order_by("submission_id", "pk")


@Prepared
def last_marking(work: int) -> QuerySet[Marking]:
    return markings_in_force.build(work).reverse()[:1]


@Prepared
def extensions(assignment: int) -> QuerySet[Extension]:
    return Extension.objects.filter(assignment=assignment)


@Prepared
def items(assignment: int) -> QuerySet[Item]:
    return Item.objects.filter(assignment=assignment)


@Prepared
def item_after(assignment: int, position: int) -> QuerySet[Item]:
    return Item.objects.filter(assignment=assignment, position__gt=position)[:1]


@Prepared
def reviews(work: int) -> QuerySet[Review]:
    return Review.objects.filter(work=work)


@Prepared
def _locked_sitting(user: int, assignment: int) -> QuerySet[Sitting]:
    return _own_sitting(user, assignment).select_for_update().only("id")


def lock_sitting(user: int, assignment: int) -> None:
    """On SQLite the transaction is the lock."""
    if connection.features.has_select_for_update:
        _locked_sitting(user, assignment)
