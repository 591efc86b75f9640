"""Who may see, use and change an exercise that someone wrote."""

from typing import Any

from django.db.models import Q, QuerySet

from courses.models import Exercise, ExerciseDraft, Member, Role, User


def is_staff(user: User, least: Role = Role.ASSISTANT) -> bool:
    """Return whether the user may make courses, or has at least this role in one."""
    return user.may_make_courses or user.memberships.filter(role__gte=least, is_active=True).exists()


def editable(user: User) -> QuerySet[Exercise]:
    """Return the exercises that the user and their colleagues wrote, without the deleted ones."""
    return written_with_colleagues(user).filter(exercisedraft__deleted_at=None)


def editable_drafts(user: User) -> QuerySet[ExerciseDraft]:
    return ExerciseDraft.objects.filter(exercise__in=editable(user))


def usable(user: User) -> QuerySet[Exercise]:
    """Return the published exercises that the user may read, copy and assign."""
    shared = Q(sharing=Exercise.Sharing.PUBLIC)
    if is_staff(user, Role.INSTRUCTOR):
        shared |= Q(sharing=Exercise.Sharing.INSTRUCTORS)
    return Exercise.objects.filter(shared | Q(pk__in=editable(user)), is_listed=True).exclude(current=None)


def managed_drafts(user: User) -> QuerySet[ExerciseDraft]:
    """Return the drafts, deleted or not, that the user may share, delete and restore: those an instructor wrote."""
    if user.is_superuser:
        return ExerciseDraft.objects.all()
    if is_staff(user, Role.INSTRUCTOR):
        return ExerciseDraft.objects.filter(exercise__author=user)
    return ExerciseDraft.objects.none()


def written_with_colleagues(user: User) -> QuerySet[Exercise]:
    """
    Return the exercises, deleted or not, of the user and of the instructors whom they work with, but never of their
    own teachers. An assistant's are included if the assistant teaches nowhere, as an instructor must publish for them.
    """
    written = Exercise.objects.filter(is_builtin=False)
    if user.is_superuser:
        return written

    def members(where: Q, role: Role) -> QuerySet[Member, Any]:
        courses = user.memberships.filter(where, is_active=True).values("course_id")
        return Member.objects.filter(course__in=courses, role=role, is_active=True).values("user_id")

    works = Q(role__gt=Role.STUDENT)
    studies = Q(role=Role.STUDENT, course__is_archived=False)
    teaching = Member.objects.filter(role=Role.INSTRUCTOR).values("user_id")
    only_assists = Q(author__is_instructor=False, author__is_superuser=False) & ~Q(author__in=teaching)
    colleagues = Q(author__in=members(works, Role.INSTRUCTOR))
    colleagues |= Q(author__in=members(works, Role.ASSISTANT)) & only_assists
    teachers = Q(author__in=members(studies, Role.INSTRUCTOR)) | Q(author__in=members(studies, Role.ASSISTANT))
    return written.filter(Q(author=user) | (colleagues & ~teachers))
