"""Who may see, use and change an exercise that someone wrote."""

from typing import Any

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from courses.models import Exercise, ExerciseDraft, Member, Role, User
from courses.web import access


def is_staff(user: User, least: Role = Role.ASSISTANT) -> bool:
    return user.may_make_courses or user.memberships.filter(role__gte=least, is_active=True).exists()


def staff_user(request: HttpRequest, least: Role = Role.ASSISTANT) -> User:
    if not is_staff(access.user(request), least):
        raise Http404
    return access.user(request)


def editable(user: User) -> QuerySet[Exercise]:
    """
    One's own, and those of the instructors whom one works with, but never of one's own teacher. An assistant's too,
    if they teach nowhere: they need an instructor to publish for them.
    """
    written = Exercise.objects.filter(is_builtin=False)
    if user.is_superuser:
        return written

    def members(where: Q, role: Role) -> QuerySet[Member, Any]:
        courses = user.memberships.filter(where, is_active=True).values("course_id")
        return Member.objects.filter(course__in=courses, role=role, is_active=True).values("user_id")

    works, studies = Q(role__gt=Role.STUDENT), Q(role=Role.STUDENT, course__is_archived=False)
    teaching = Member.objects.filter(role=Role.INSTRUCTOR).values("user_id")
    only_assists = Q(author__is_instructor=False, author__is_superuser=False) & ~Q(author__in=teaching)
    colleagues = Q(author__in=members(works, Role.INSTRUCTOR))
    colleagues |= Q(author__in=members(works, Role.ASSISTANT)) & only_assists
    teachers = Q(author__in=members(studies, Role.INSTRUCTOR)) | Q(author__in=members(studies, Role.ASSISTANT))
    return written.filter(Q(author=user) | (colleagues & ~teachers))


def usable(user: User) -> QuerySet[Exercise]:
    """What they may read, copy and assign."""
    shared = Q(sharing=Exercise.Sharing.PUBLIC)
    if is_staff(user, Role.INSTRUCTOR):
        shared |= Q(sharing=Exercise.Sharing.INSTRUCTORS)
    return Exercise.objects.filter(shared | Q(pk__in=editable(user)), is_listed=True).exclude(current=None)


def draft(request: HttpRequest, slug: str, least: Role = Role.ASSISTANT) -> ExerciseDraft:
    found = ExerciseDraft.objects.filter(exercise__in=editable(staff_user(request, least)))
    return get_object_or_404(found.select_related("exercise__current", "saved_by"), exercise__slug=slug)


def owns(user: User, exercise: Exercise) -> bool:
    return user.is_superuser or exercise.author_id == user.pk
